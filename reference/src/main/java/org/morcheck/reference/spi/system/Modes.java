package org.morcheck.reference.spi.system;

import java.util.List;
import java.util.function.Predicate;
import org.morcheck.reference.spi.linalg.Diagonaliser;
import org.morcheck.reference.spi.linalg.Scaling;
import org.morcheck.reference.spi.linalg.Schur;
import org.morcheck.reference.spi.linalg.Spectrum;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Working;

/** A system, or the part of it with some of its poles, in coordinates where A is block diagonal. */
public final class Modes {
  private final StateSpace original;
  private final Spectrum spectrum;
  private final StateSpace system;
  private final Sizes sizes;

  /**
   * log₂ of ‖A‖ and of ‖B‖‖C‖, once the states are scaled: what rounding errors are relative to.
   */
  private record Sizes(double dynamics, double coupling) {}

  private Modes(StateSpace original, Spectrum spectrum, Sizes sizes) {
    this.original = original;
    this.spectrum = spectrum;
    this.sizes = sizes;
    this.system =
        new StateSpace(
            spectrum.blockMatrix(),
            spectrum.left().multiply(original.b()),
            original.c().multiply(spectrum.right()),
            original.d(),
            original.sampleTime());
  }

  /** Decomposes a system. */
  public static Modes of(StateSpace system) {
    return of(system, new Diagonaliser());
  }

  /** Decomposes a system, starting from the work of earlier runs. */
  public static Modes of(StateSpace system, Diagonaliser diagonaliser) {
    Scaling scaling = Scaling.of(system.a(), system.b(), system.c());
    double dynamics = scaling.similar(system.a()).magnitude();
    double coupling =
        scaling.rows(system.b(), -1).magnitude() + scaling.columns(system.c(), 1).magnitude();
    return new Modes(
        system,
        diagonaliser.decompose(system.a(), scaling),
        new Sizes(system.isDiscrete() ? Math.max(dynamics, 0) : dynamics, coupling));
  }

  /** Returns the whole system, in its own coordinates. */
  public StateSpace original() {
    return original;
  }

  /** Returns the bases that lead from the original coordinates to these. */
  public Spectrum spectrum() {
    return spectrum;
  }

  /** Returns (Λ, WB, CV, D), which is real for a real system. Every part carries D. */
  public StateSpace system() {
    return system;
  }

  /** Returns the poles. */
  public List<Complex> poles() {
    return spectrum.eigenvalues();
  }

  /** Returns how far each pole lies inside the boundary. */
  public List<Real> depths() {
    return poles().stream().map(system::depthOf).toList();
  }

  /** Returns the part with the chosen poles; see {@link Spectrum#restrict}. */
  public Modes part(Predicate<Complex> chosen) {
    return poles().stream().allMatch(chosen)
        ? this
        : new Modes(original, spectrum.restrict(chosen), sizes);
  }

  /** Returns the part with the stable poles. */
  public Modes stablePart() {
    return part(pole -> system.depthOf(pole).signum() > 0);
  }

  /** Returns the part with the other poles. */
  public Modes unstablePart() {
    return part(pole -> system.depthOf(pole).signum() <= 0);
  }

  /** Returns P, with ΛP + PΛ* + BB* = 0 or ΛPΛ* − P + BB* = 0. */
  public BigMatrix controllability() {
    return spectrum.form().gramian(system.b().multiply(system.b().adjoint()), system.isDiscrete());
  }

  /** Returns Q, with Λ*Q + QΛ + C*C = 0 or Λ*QΛ − Q + C*C = 0. */
  public BigMatrix observability() {
    return spectrum
        .form()
        .adjoint()
        .gramian(system.c().adjoint().multiply(system.c()), system.isDiscrete());
  }

  /** Returns the same transfer function with a triangular A, complex in general. */
  public StateSpace triangular() {
    BigMatrix q = spectrum.form().assemble(Schur::q, system.bits());
    return new StateSpace(
        spectrum.form().assemble(Schur::t, system.bits()),
        q.adjoint().multiply(system.b()),
        system.c().multiply(q),
        system.d(),
        system.sampleTime());
  }

  /** Returns log₂ of the size that the rounding errors of the poles are relative to. */
  public double dynamicsSize() {
    return sizes.dynamics;
  }

  /** Returns that size as a power of two; 1 if A is zero. */
  public Real dynamicsScale() {
    return Real.of(1, system.bits())
        .timesPowerOfTwo(Double.isFinite(sizes.dynamics) ? (int) sizes.dynamics : 0);
  }

  /** Returns log₂ of the least distance from a pole to the boundary; +∞ without poles. */
  public double clearance() {
    return depths().stream().mapToDouble(Real::log2).min().orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns log₂ of the gain that one mode could have, were there no cancellation. */
  public double modeSize() {
    return sizes.coupling - clearance();
  }

  /**
   * Asks for more precision unless it leaves every pole's distance from the boundary its digits.
   */
  public Modes requireClearance(Working working) {
    if (system.states() > 0) {
      working.requireSpare(sizes.dynamics - clearance(), "a pole is very near the boundary");
    }
    return this;
  }
}
