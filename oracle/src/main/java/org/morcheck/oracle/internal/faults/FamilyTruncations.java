package org.morcheck.oracle.internal.faults;

import java.util.Optional;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.balancing.WeightedTruncation;
import org.morcheck.oracle.spi.Fault;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.linalg.MatrixEquations;
import org.morcheck.reference.spi.linalg.Riccati;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * Balanced truncation on other gramians than Lyapunov's, by the formulas as they are printed.
 *
 * @param faults the fault to run with
 */
record FamilyTruncations(FaultSwitch faults) {
  /** Frequency-weighted balancing (Enns, 1984). */
  StateSpace weighted(StateSpace h, WeightedTruncation request) {
    Optional<StateSpace> input = request.inputWeight().map(this::weight);
    Optional<StateSpace> output =
        request
            .outputWeight()
            .map(this::weight)
            .filter(weight -> !faults.has(Fault.WEIGHTED_OUTPUT_IGNORED));
    BigMatrix p = faults.single(Fault.WEIGHTED_SINGLE_GRAMIAN, block(h, input));
    return truncate(h, p, block(h.dual(), output.map(StateSpace::dual)), request.order());
  }

  private StateSpace weight(LinearSystem given) {
    StateSpace weight = StateSpace.of(given, FaultSwitch.BITS);
    return faults.has(Fault.WEIGHTED_NO_WEIGHT_FEEDTHROUGH) ? weight.strictlyProper() : weight;
  }

  private BigMatrix block(StateSpace h, Optional<StateSpace> weight) {
    StateSpace cascade = weight.map(h::times).orElse(h);
    BigMatrix whole = SquareRoot.gramian(cascade.a(), cascade.b(), h.isDiscrete());
    int n = h.states();
    int all = cascade.states();
    BigMatrix own = whole.block(0, n, 0, n);
    return all > n && faults.has(Fault.WEIGHTED_SCHUR_COMPLEMENT)
        ? own.subtract(
            whole
                .block(0, n, n, all)
                .multiply(Lu.of(whole.block(n, all, n, all)).solve(whole.block(n, all, 0, n))))
        : own;
  }

  /** Balancing of the normalised coprime factors (Meyer, 1990). */
  StateSpace coprime(StateSpace h, int order) {
    StateSpace s = faults.has(Fault.COPRIME_D_IGNORED) ? h.strictlyProper() : h;
    BigMatrix gain =
        Lu.of(s.d().transpose().multiply(s.d()).addToDiagonal(Complex.ONE)).solveFromRight(s.b());
    BigMatrix f = s.a().subtract(gain.multiply(s.d().transpose()).multiply(s.c()));
    BigMatrix g = gain.multiply(s.b().transpose());
    BigMatrix cost =
        s.c()
            .transpose()
            .multiply(
                Lu.of(s.d().multiply(s.d().transpose()).addToDiagonal(Complex.ONE)).solve(s.c()));
    BigMatrix x = faults.single(Fault.COPRIME_SINGLE_RICCATI, riccati(f, g, cost));
    BigMatrix p = MatrixEquations.lyapunov(f.subtract(g.multiply(x)), g);
    BigMatrix loop = f.subtract(g.multiply(x));
    return faults.has(Fault.COPRIME_LOOP_LEFT_CLOSED)
        ? truncate(new StateSpace(loop, h.b(), h.c(), h.d(), h.sampleTime()), p, x, order)
        : truncate(h, p, x, order);
  }

  /** Stochastic balancing (Desai and Pal, 1984). */
  StateSpace stochastic(StateSpace h, int order) {
    BigMatrix p = SquareRoot.gramian(h.a(), h.b(), false);
    BigMatrix g = p.multiply(h.c().transpose()).add(h.b().multiply(h.d().transpose()));
    BigMatrix r = h.d().multiply(h.d().transpose());
    if (faults.has(Fault.STOCHASTIC_REGULARISED)) {
      r = r.addToDiagonal(Complex.of(r.norm().multiply(FaultSwitch.real(1e-7))));
    }
    BigMatrix q =
        faults.has(Fault.STOCHASTIC_LYAPUNOV)
            ? MatrixEquations.lyapunov(
                h.a().transpose(), h.c().transpose().multiply(Lu.of(r).solve(h.c())))
            : least(h, g, r);
    return truncate(h, p, q, order);
  }

  /** Positive-real balancing (Desai and Pal, 1984). */
  StateSpace positiveReal(StateSpace h, int order) {
    BigMatrix r = h.d().add(h.d().transpose());
    if (faults.has(Fault.POSITIVE_REAL_DOUBLED_R)) {
      r = r.timesPowerOfTwo(1);
    }
    BigMatrix p =
        faults.has(Fault.POSITIVE_REAL_ONE_RICCATI)
            ? SquareRoot.gramian(h.a(), h.b(), false)
            : least(h.dual(), h.c().transpose(), r);
    return truncate(
        h, p, faults.single(Fault.POSITIVE_REAL_SINGLE_RICCATI, least(h, h.b(), r)), order);
  }

  private static BigMatrix least(StateSpace h, BigMatrix g, BigMatrix r) {
    BigMatrix gain = Lu.of(r).solveFromRight(g);
    return riccati(
        h.a().subtract(gain.multiply(h.c())),
        gain.multiply(g.transpose()).negate(),
        h.c().transpose().multiply(Lu.of(r).solve(h.c())));
  }

  /** The solver diagonalises the Hamiltonian, and asks for many spare digits to do so. */
  private static BigMatrix riccati(BigMatrix f, BigMatrix g, BigMatrix q) {
    int bits = 4 * FaultSwitch.WIDE_BITS;
    return Riccati.stabilising(
            f.withBits(bits),
            g.withBits(bits).hermitianPart(),
            q.withBits(bits).hermitianPart(),
            Double.NEGATIVE_INFINITY)
        .orElseThrow()
        .withBits(f.bits());
  }

  private static StateSpace truncate(StateSpace h, BigMatrix p, BigMatrix q, int order) {
    SquareRoot balancing = SquareRoot.of(FaultSwitch.NONE, h, p, q);
    return balancing.truncated(Math.min(order, balancing.values().size()));
  }
}
