package org.morcheck.oracle.internal.faults;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.morcheck.model.LinearSystem;
import org.morcheck.oracle.spi.Fault;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.ReferenceEngine;
import org.morcheck.reference.spi.linalg.Spectrum;
import org.morcheck.reference.spi.linalg.Svd;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * The routines that compute figures of a stable system, each as {@link Quantity} describes them.
 *
 * @param faults the fault to run with
 * @param given the system
 * @param system the same with E = I
 */
record Analyses(FaultSwitch faults, LinearSystem given, StateSpace system) {
  private static final int SWEEP_POINTS = 200;
  private static final double SWEEP_DECADES = 6;
  private static final int PEAK_DIGITS = 18;

  /** Returns P and Q, with three faults that every routine on gramians can have. */
  private List<BigMatrix> gramians(Fault continuous, Fault transposed, Fault single) {
    boolean discrete = system.isDiscrete() && !faults.has(continuous);
    return List.of(
        SquareRoot.gramian(system.a(), system.b(), discrete),
        faults.single(
            single,
            SquareRoot.gramian(
                faults.transpose(transposed, system.a()), system.c().transpose(), discrete)));
  }

  List<BigMatrix> gramians() {
    return gramians(
        Fault.GRAMIANS_CONTINUOUS_EQUATION,
        Fault.GRAMIANS_TRANSPOSED_EQUATION,
        Fault.GRAMIANS_SINGLE);
  }

  List<BigMatrix> hankelValues() {
    List<BigMatrix> both =
        gramians(
            Fault.HSV_CONTINUOUS_GRAMIAN, Fault.HSV_TRANSPOSED_EQUATION, Fault.HSV_SINGLE_GRAMIAN);
    return column(
        SquareRoot.of(faults, system, both.get(0), both.get(1)).values().stream()
            .map(Complex::of)
            .toList());
  }

  /**
   * ‖H‖₂² = trace(BᵀQB), plus trace(DᵀD) in discrete time; in continuous time D makes it infinite.
   */
  List<BigMatrix> h2Norm() {
    if (!system.isDiscrete() && !system.d().isZero()) {
      return List.of();
    }
    BigMatrix q =
        gramians(Fault.H2_CONTINUOUS_GRAMIAN, Fault.H2_TRANSPOSED_EQUATION, Fault.H2_SINGLE_GRAMIAN)
            .get(1);
    Real square = system.b().transpose().multiply(q).multiply(system.b()).trace().real().abs();
    return number(
        (faults.has(Fault.H2_NO_FEEDTHROUGH) ? square : square.add(system.d().norm().square()))
            .sqrt());
  }

  /** Without a fault this is the reference's own search by level sets. */
  List<BigMatrix> hinfNorm() {
    if (faults.has(Fault.HINF_SWEEP)) {
      return number(
          IntStream.rangeClosed(-1, SWEEP_POINTS)
              .mapToDouble(
                  step ->
                      step < 0
                          ? 0
                          : StrictMath.pow(
                              10, SWEEP_DECADES * ((double) step / SWEEP_POINTS - 0.5)))
              .mapToObj(
                  frequency ->
                      Svd.of(system.valueAt(Complex.of(0, frequency, FaultSwitch.BITS)))
                          .values()
                          .get(0))
              .max(Comparator.naturalOrder())
              .orElseThrow());
    }
    LinearSystem seen =
        faults.has(Fault.HINF_NO_FEEDTHROUGH) ? Systems.strictlyProper(given) : given;
    Real peak =
        Real.of(
            ReferenceEngine.withDigits(PEAK_DIGITS).analyze(seen).hinfNorm(),
            FaultSwitch.WIDE_BITS);
    return List.of(faults.nudge(Fault.HINF_STOPS_EARLY, number(peak).get(0)));
  }

  List<BigMatrix> poles() {
    BigMatrix a =
        faults.has(Fault.POLES_E_FORGOTTEN) ? BigMatrix.of(given.a(), system.bits()) : system.a();
    return List.of(faults.single(Fault.POLES_SINGLE, column(Spectrum.eigenvaluesOf(a)).get(0)));
  }

  private static List<BigMatrix> number(Real value) {
    return column(List.of(Complex.of(value)));
  }

  private static List<BigMatrix> column(List<Complex> entries) {
    return List.of(
        BigMatrix.of(entries.size(), 1, FaultSwitch.WIDE_BITS, (row, column) -> entries.get(row)));
  }
}
