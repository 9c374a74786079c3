package org.morcheck.oracle.internal.faults;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.morcheck.oracle.spi.Fault;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.linalg.Qr;
import org.morcheck.reference.spi.linalg.Spectrum;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.system.Modes;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * The routines that keep some states of a special basis.
 *
 * @param faults the fault to run with
 */
record Truncations(FaultSwitch faults) {
  /** Balanced truncation (Moore, 1981) of the stable part; the rest is kept. */
  StateSpace balanced(StateSpace system, int order) {
    if (system.isDiscrete() && faults.has(Fault.BT_THROUGH_BILINEAR)) {
      return balanced(system.bilinear(), order).bilinear();
    }
    int inside = system.isDiscrete() && faults.has(Fault.BT_DISK_INSIDE_OUT) ? -1 : 1;
    Predicate<Complex> stable = pole -> system.depthOf(pole).signum() == inside;
    Modes modes = Modes.of(system);
    if (modes.poles().stream().allMatch(stable)) {
      return truncate(system, order);
    }
    if (modes.poles().stream().noneMatch(stable)) {
      return system;
    }
    StateSpace rest = modes.part(stable.negate()).system().strictlyProper();
    if (faults.has(Fault.BT_UNSTABLE_PART_NEGATED)) {
      rest = new StateSpace(rest.a(), rest.b(), rest.c().negate(), rest.d(), rest.sampleTime());
    }
    return truncate(modes.part(stable).system(), order - rest.states()).add(rest);
  }

  private StateSpace truncate(StateSpace system, int order) {
    SquareRoot balancing = SquareRoot.of(faults, system);
    if (faults.has(Fault.BT_ONE_SIDED)) {
      BigMatrix basis = Qr.of(balancing.right().columnRange(0, order)).q();
      return system.project(basis.transpose(), basis);
    }
    StateSpace model = faults.nudge(Fault.BT_ONE_ENTRY, balancing.truncated(order));
    return faults.has(Fault.BT_NO_FEEDTHROUGH) ? model.strictlyProper() : model;
  }

  /** Singular perturbation (Liu and Anderson, 1989): the last balanced states are held at rest. */
  StateSpace singularPerturbation(StateSpace system, int order) {
    StateSpace full = SquareRoot.of(faults, system).balanced();
    int n = full.states();
    boolean atOne = system.isDiscrete() && !faults.has(Fault.SPA_CONTINUOUS_FORMULA);
    BigMatrix fast =
        full.a()
            .block(order, n, order, n)
            .negate()
            .addToDiagonal(atOne ? Complex.ONE : Complex.ZERO);
    BigMatrix inverse =
        faults.single(
            Fault.SPA_SINGLE_SOLVE,
            Lu.of(faults.has(Fault.SPA_WRONG_SIGN) ? fast.negate() : fast).inverse());
    BigMatrix fromState = inverse.multiply(full.a().block(order, n, 0, order));
    BigMatrix fromInput = inverse.multiply(full.b().rowRange(order, n));
    BigMatrix toState = full.a().block(0, order, order, n);
    BigMatrix toOutput = full.c().columnRange(order, n);
    return new StateSpace(
        full.a().block(0, order, 0, order).add(toState.multiply(fromState)),
        full.b().rowRange(0, order).add(toState.multiply(fromInput)),
        full.c().columnRange(0, order).add(toOutput.multiply(fromState)),
        faults.has(Fault.SPA_D_UNCORRECTED) ? full.d() : full.d().add(toOutput.multiply(fromInput)),
        full.sampleTime());
  }

  /** A minimal realisation of a stable system: the balanced states whose values are not zero. */
  StateSpace minimal(StateSpace system) {
    if (faults.has(Fault.MINREAL_ZERO_TOLERANCE)) {
      return system;
    }
    SquareRoot balancing = SquareRoot.of(faults, system);
    Real floor =
        balancing
            .values()
            .get(0)
            .multiply(FaultSwitch.real(faults.has(Fault.MINREAL_LOOSE_TOLERANCE) ? 1e-2 : 1e-13));
    int order = (int) balancing.values().stream().filter(floor::isLessThan).count();
    return faults.nudge(Fault.MINREAL_ONE_ENTRY, balancing.truncated(order));
  }

  /** Modal truncation (Davison, 1966) to the dominant poles, which must be simple. */
  StateSpace modal(StateSpace system, int order) {
    Spectrum all = Spectrum.of(system.a());
    Spectrum kept = all.restrict(dominant(system, all, order)::contains);
    BigMatrix right = faults.single(Fault.MODAL_SINGLE_VECTORS, kept.right());
    BigMatrix left = faults.has(Fault.MODAL_TRANSPOSED_BASIS) ? right.transpose() : kept.left();
    StateSpace model =
        new StateSpace(
            faults.nudge(Fault.MODAL_ONE_ENTRY, kept.blockMatrix()),
            left.multiply(system.b()),
            system.c().multiply(right),
            system.d(),
            system.sampleTime());
    return faults.has(Fault.MODAL_STATIC_CORRECTION)
        ? model.withD(
            system.valueAt(Complex.ZERO).subtract(model.strictlyProper().valueAt(Complex.ZERO)))
        : model;
  }

  /** Ranks the poles by the norm of the residue over the distance from the boundary. */
  private static List<Complex> dominant(StateSpace system, Spectrum spectrum, int count) {
    List<Complex> poles = spectrum.eigenvalues();
    BigMatrix vectors = spectrum.eigenvectors();
    BigMatrix b = Lu.of(vectors).solve(system.b());
    BigMatrix c = system.c().multiply(vectors);
    Function<Integer, Real> dominance =
        i ->
            c.selectColumns(i)
                .norm()
                .multiply(b.selectRows(i).norm())
                .divide(system.depthOf(poles.get(i)));
    return IntStream.range(0, poles.size())
        .boxed()
        .sorted(Comparator.comparing(dominance).reversed())
        .limit(count)
        .map(poles::get)
        .toList();
  }
}
