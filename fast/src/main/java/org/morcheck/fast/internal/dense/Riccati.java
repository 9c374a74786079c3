package org.morcheck.fast.internal.dense;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.morcheck.model.NoAnswerException;

/**
 * The algebraic Riccati equation in Lur'e's form: AᵀX + XA + EᵀE = ±KᵀK, with K = BᵀX + L. Its
 * stabilising solution makes A ∓ BK stable.
 *
 * <p>The stable invariant subspace [U; V] of the Hamiltonian gives a first X = VU⁻¹ (Laub, IEEE
 * Trans. Automat. Control 24, 1979). That holds BBᵀ and LᵀL, whose rounding errors swamp A where
 * the gains are high. So Newton's method then runs on both equations, with X and K as unknowns, and
 * with residuals in more than double. It all costs about 200n³ operations.
 */
public final class Riccati {
  private static final int MAX_NEWTON_STEPS = 50;

  /** Where the Hamiltonian gives no start, the gains are lowered by this factor, so many times. */
  private static final double SOFTER = 0x1p-10;

  private static final int MAX_SOFTENINGS = 4;

  /** A solution whose residual is larger, relative to the terms of its equation, is none. */
  private static final double LARGEST_RESIDUAL = 1e-12;

  /** A step squares the relative error, so nothing is left after a change this small. */
  private static final double SETTLED = 1e-10;

  private final RealMatrix a;
  private final RealMatrix b;
  private final RealMatrix restOfB;
  private final RealMatrix l;
  private final RealMatrix e;
  private final double sign;
  private final RealMatrix rotation;
  private final double[] scales;
  private final Schur form;
  private final List<Complex> eigenvalues;

  /** X and K. */
  public record Solution(RealMatrix x, RealMatrix gain) {}

  /** The rotation puts B and L in the first few states, where scaling can set them apart from A. */
  private Riccati(
      RealMatrix a, RealMatrix b, RealMatrix restOfB, RealMatrix l, RealMatrix e, double sign) {
    this.a = a;
    this.b = b;
    this.restOfB = restOfB;
    this.l = l;
    this.e = e;
    this.sign = sign;
    int n = a.rows();
    int m = b.columns();
    Qr ports = Qr.of(b.beside(l.transpose()).beside(e.transpose()));
    rotation = ports.q(n);
    RealMatrix turned = ports.r().above(RealMatrix.zeros(n - ports.rank(), 2 * m + e.rows()));
    RealMatrix in = turned.columnRange(0, m);
    RealMatrix cross = turned.columnRange(m, 2 * m);
    RealMatrix out = turned.columnRange(2 * m, turned.columns());
    RealMatrix f = rotation.transposeTimes(a.times(rotation));
    f.addTimesTranspose(-sign, in, cross);
    RealMatrix q = out.timesTranspose(out);
    q.addTimesTranspose(-sign, cross, cross);
    RealMatrix hamiltonian =
        f.beside(in.timesTranspose(in).times(-sign)).above(q.beside(f.transpose()).times(-1));
    hamiltonian.requireFinite();
    scales = DiagonalScaling.balance(hamiltonian);
    form = Schur.of(hamiltonian);
    eigenvalues = form.eigenvalues();
  }

  /** Factors the equation of optimal control: AᵀX + XA + CᵀC = KᵀK, with K = BᵀX. */
  public static Riccati ofControl(RealMatrix a, RealMatrix b, RealMatrix c) {
    return new Riccati(
        a, b, b.times(0), RealMatrix.zeros(/* rows= */ b.columns(), /* columns= */ a.rows()), c, 1);
  }

  /** Factors the equation of spectral factors: AᵀX + XA + KᵀK = 0, with K = BᵀX − C. */
  public static Riccati ofSpectralFactor(RealMatrix a, RealMatrix b, RealMatrix c) {
    return ofSpectralFactor(a, new AccurateSum(b.rows(), b.columns()).plus(b), c);
  }

  /** Takes a B that was computed, with the digits that double does not hold. */
  public static Riccati ofSpectralFactor(RealMatrix a, AccurateSum b, RealMatrix c) {
    return new Riccati(a, b.value(), b.remainder(), c.times(-1), RealMatrix.zeros(0, a.rows()), -1);
  }

  /** Returns those of the Hamiltonian. There is no solution if one of them lies on the axis. */
  public List<Complex> eigenvalues() {
    return eigenvalues;
  }

  /**
   * Returns the stabilising solution.
   *
   * @throws NoAnswerException if none is found whose residuals are at rounding level
   */
  public Solution solve() {
    return solve(MAX_SOFTENINGS).orElseThrow(Riccati::unsolved);
  }

  /**
   * Newton's method converges from any stable loop, such as that of an equation with less gain. If
   * its first step overshoots too far, that equation's K will do: at a high gain it hardly changes.
   */
  private Optional<Solution> solve(int softenings) {
    Optional<Solution> direct = estimate().flatMap(this::refined);
    return direct.isPresent() || softenings == 0
        ? direct
        : new Riccati(a, b.times(SOFTER), restOfB.times(SOFTER), l.times(SOFTER), e, sign)
            .solve(softenings - 1)
            .flatMap(
                soft ->
                    refined(new Solution(soft.x, soft.gain.times(SOFTER)))
                        .or(() -> refined(new Solution(soft.x.times(SOFTER), soft.gain))));
  }

  private Optional<Solution> refined(Solution start) {
    Solution found = start;
    double previous = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MAX_NEWTON_STEPS; step++) {
      Optional<Solution> stepped = newtonStep(found);
      if (stepped.isEmpty()) {
        break;
      }
      Solution next = stepped.get();
      double change = next.gain.minus(found.gain).norm();
      found = next;
      boolean settled = change <= SETTLED * found.gain.norm() || change >= previous;
      if (settled && residual(found) <= LARGEST_RESIDUAL) {
        return stepped;
      }
      previous = change;
    }
    return Optional.empty();
  }

  private Optional<Solution> estimate() {
    int n = a.rows();
    List<Complex> diagonal = form.eigenvalues();
    try {
      if (form.moveToFront(k -> diagonal.get(k).re() < 0) != n) {
        return Optional.empty();
      }
    } catch (NoAnswerException inseparable) {
      return Optional.empty();
    }
    RealMatrix basis = form.z().columnRange(0, n).copy();
    basis.scaleRows(scales);
    RealMatrix turned =
        EquilibratedLu.of(basis.rowRange(0, n).transpose())
            .solve(basis.rowRange(n, 2 * n).transpose());
    RealMatrix x = symmetric(rotation.times(turned).timesTranspose(rotation));
    return Optional.of(new Solution(x, b.transposeTimes(x).plus(l)));
  }

  /** Solves one Lyapunov equation of the closed loop (Kleinman, 1968), if that is stable. */
  private Optional<Solution> newtonStep(Solution at) {
    RealMatrix loop = a.minus(b.times(at.gain).times(sign));
    if (!Double.isFinite(loop.maxAbs())) {
      return Optional.empty();
    }
    double[] units = DiagonalScaling.balance(loop);
    Schur closed = Schur.of(loop);
    if (closed.eigenvalues().stream().anyMatch(pole -> pole.re() >= 0)) {
      return Optional.empty();
    }
    RealMatrix right = closed.z().copy();
    right.scaleRows(units);
    RealMatrix left = closed.z().copy();
    left.scaleRows(Arrays.stream(units).map(unit -> 1 / unit).toArray());
    RealMatrix miss = missOfGain(at);
    RealMatrix forcing =
        symmetric(at.gain.transposeTimes(miss)).times(2 * sign).minus(missOfEnergy(at));
    // Reversing the rows of the unknown makes Tᵀ upper triangular.
    RealMatrix unknown = right.transposeTimes(forcing.times(right)).upsideDown();
    Sylvester.solveTriangular(QuasiTriangular.flip(closed.t()), closed.t(), unknown);
    RealMatrix change = symmetric(left.times(unknown.upsideDown()).timesTranspose(left));
    return Optional.of(
        new Solution(at.x.plus(change), at.gain.plus(miss.plus(b.transposeTimes(change)))));
  }

  private RealMatrix missOfEnergy(Solution at) {
    return new AccurateSum(a.rows(), a.rows())
        .plusTransposeTimes(at.x, a)
        .plusOwnTranspose()
        .plusTransposeTimes(e, e)
        .plusTransposeTimes(at.gain, at.gain.times(-sign))
        .value();
  }

  private RealMatrix missOfGain(Solution at) {
    return new AccurateSum(l.rows(), l.columns())
        .plusTransposeTimes(b, at.x)
        .plus(restOfB.transposeTimes(at.x))
        .plus(l)
        .plus(at.gain.times(-1))
        .value();
  }

  /**
   * Returns the larger residual of the two equations, each over the terms that it is summed from.
   */
  public double residual(Solution at) {
    double size = at.x.norm();
    double gain = at.gain.norm();
    return Math.max(
        missOfEnergy(at).norm()
            / (2 * a.norm() * size + e.norm() * e.norm() + gain * gain + Double.MIN_NORMAL),
        missOfGain(at).norm() / (b.norm() * size + l.norm() + Double.MIN_NORMAL));
  }

  private static RealMatrix symmetric(RealMatrix x) {
    return x.plus(x.transpose()).times(0.5);
  }

  /** Returns the refusal of an equation that is too ill-conditioned. */
  public static NoAnswerException unsolved() {
    return new NoAnswerException(
        "Double precision cannot solve this model's Riccati equation: a zero or a nearly hidden pole lies too near the stability boundary, or its gains span too wide a range. Use --engine reference.");
  }
}
