package org.morcheck.properties.internal.krylov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.PeakGain;
import org.morcheck.properties.Check;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.internal.Trial;
import org.morcheck.properties.internal.allowance.Allowance;
import org.morcheck.properties.internal.allowance.Constants;
import org.morcheck.properties.internal.allowance.Movement;
import org.morcheck.properties.internal.allowance.Probes;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.properties.internal.system.Contour;
import org.morcheck.properties.internal.system.Entry;
import org.morcheck.properties.internal.system.ModalForm;
import org.morcheck.properties.internal.system.SparseSystem;
import org.morcheck.properties.internal.system.Stability;
import org.morcheck.properties.internal.system.Tested;
import org.morcheck.properties.spi.Checks;
import org.morcheck.properties.spi.Frequencies;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Working;
import org.morcheck.reference.spi.sparse.BigSparseLu;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * A congruence keeps E = E* ≥ 0, A + A* ≤ 0, C = B* and D + D* ≥ 0, so Arnoldi's projection of such
 * a system is passive (Odabasioglu, Celik and Pileggi, 1998). A model that shows that structure is
 * passive. For any other, the least eigenvalue of Ĥ + Ĥ* on the axis comes from level sets.
 */
public final class Passivity {
  private static final String PROPERTY = "passive";

  private Passivity() {}

  /** Returns nothing if the original does not have the structure. */
  static Optional<Check> check(Trial trial, Judgement others) {
    Standard standard = trial.standard();
    Size rounding = standard.ofData(trial.original()).roundoff().times(Constants.MULTIPLE);
    if (!hasStructure(trial.original(), rounding.times(1.0 / Constants.DOUBT), standard)) {
      return Optional.empty();
    }
    Size ceiling = Allowance.relativeCeiling(standard);
    boolean agrees =
        others
            .check(ExactModel.AGREES)
            .filter(check -> check.verdict() == Verdict.HOLDS)
            .isPresent();
    // A projection errs relative to the large matrices; once the transfer function is right, so
    // much is rounding.
    if (hasStructure(trial.reduced(), agrees ? ceiling : rounding, standard)) {
      return Optional.of(
          Check.count(PROPERTY, 0, 0, "E = E* ≥ 0, A + A* ≤ 0 and C = B*, to rounding"));
    }
    Check check = byFrequency(Tested.read(trial.reduced(), Size.INFINITE, Size.ONE, standard));
    return Optional.of(
        agrees
            ? Checks.atWorstUndecided(
                check,
                "it is Arnoldi's Hessenberg model, which need not be passive; project E, A, B and C on the basis to keep passivity")
            : check);
  }

  /** The peak of gI − (Ĥ + Ĥ*)/2 exceeds a large g by as much as the Hermitian part is negative. */
  public static Check byFrequency(Probes<ModalForm> tested) {
    ModalForm model = tested.exact();
    Standard standard = model.standard();
    Check stable = Stability.atMost(PROPERTY, tested, 0);
    if (stable.verdict() != Verdict.HOLDS) {
      boolean marginal =
          model.unstablePoles().stream()
              .allMatch(
                  pole ->
                      Size.of(model.system().a())
                          .times(Allowance.relativeCeiling(standard))
                          .exceeds(Size.of(pole.real())));
      return marginal
          ? Checks.atWorstUndecided(
              stable, "it is lossless to rounding; export the projected E, A, B and C")
          : Checks.amend(stable, stable.verdict(), "the Hermitian part is negative near it");
    }
    List<Complex> points = Contour.of(model).points();
    Size gain = Size.largest(points.stream().map(point -> Size.of(model.properValue(point))));
    Real level = gain.times(2).toReal(standard.bits());
    StateSpace s = model.system();
    BigMatrix c = s.c().timesPowerOfTwo(-1);
    StateSpace mirror =
        new StateSpace(
            s.a().adjoint().negate(),
            c.adjoint(),
            s.b().adjoint().negate(),
            s.d().adjoint().timesPowerOfTwo(-1),
            s.sampleTime());
    StateSpace half =
        new StateSpace(
            s.a(),
            s.b(),
            c,
            s.d().timesPowerOfTwo(-1).addToDiagonal(Complex.of(level.negate())),
            s.sampleTime());
    PeakGain peak = ModalForm.of(half.add(mirror), standard).peakGain();
    Size negative = Size.of(standard.lift(peak.gain()).subtract(level).max(Real.ZERO));
    Movement storage =
        tested.movement(
            form ->
                Size.largest(
                    points.stream()
                        .map(
                            point ->
                                Size.between(form.properValue(point), model.properValue(point)))));
    return Allowance.of(standard, Movement.fixed(gain.times(standard.roundoff())), gain)
        .excusingStorage(storage)
        .zero(
            PROPERTY,
            negative,
            "how far the Hermitian part is negative " + Frequencies.describe(peak.frequency()));
  }

  private static boolean hasStructure(LinearSystem given, Size tolerance, Standard standard) {
    if (given.isDiscrete() || given.inputs() != given.outputs()) {
      return false;
    }
    SparseSystem system = SparseSystem.of(given, standard);
    int n = system.states();
    return IntStream.range(0, given.inputs())
            .noneMatch(
                j ->
                    Size.between(system.b().selectColumns(j), system.c().selectRows(j).adjoint())
                        .exceeds(Size.of(system.b().selectColumns(j)).times(tolerance)))
        && isSemidefinite(Entry.of(system.d()), given.inputs(), Complex.ONE, tolerance, standard)
        && isSemidefinite(system.a(), n, Complex.ONE.negate(), tolerance, standard)
        // E is Hermitian if both i·E and −i·E have semidefinite Hermitian parts.
        && Stream.of(Complex.ONE, Complex.I, Complex.I.negate())
            .allMatch(factor -> isSemidefinite(system.e(), n, factor, tolerance, standard));
  }

  /**
   * Tests fM + (fM)* ≥ 0, after raising each diagonal entry by the tolerance of its row and column.
   */
  private static boolean isSemidefinite(
      List<Entry> matrix, int size, Complex factor, Size tolerance, Standard standard) {
    Size[] sums = new Size[size];
    Arrays.fill(sums, Size.ZERO);
    List<Entry> entries = new ArrayList<>();
    for (Entry entry : matrix) {
      Complex value = entry.value().multiply(factor);
      entries.add(new Entry(entry.row(), entry.column(), value));
      entries.add(new Entry(entry.column(), entry.row(), value.conjugate()));
      sums[entry.row()] = sums[entry.row()].plus(Size.of(value));
      sums[entry.column()] = sums[entry.column()].plus(Size.of(value));
    }
    for (int i = 0; i < size; i++) {
      entries.add(
          new Entry(
              i, i, Complex.of(sums[i].times(tolerance).orElse(Size.ONE).toReal(standard.bits()))));
    }
    return BigSparseLu.isPositiveDefinite(
        Entry.toSparse(entries, size, standard.bits()),
        new Working(standard.bits(), standard.digits()));
  }
}
