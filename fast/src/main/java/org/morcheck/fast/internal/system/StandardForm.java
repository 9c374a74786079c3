package org.morcheck.fast.internal.system;

import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.morcheck.fast.internal.dense.EquilibratedLu;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Details;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Projection;
import org.morcheck.model.Reduction;

/**
 * A system rounded to double and brought to E = I: (E⁻¹A, E⁻¹B, C, D) or, if E is singular, the
 * proper part of H in states of its own, beside the polynomial part.
 */
public final class StandardForm {
  /** From this condition number on, the elimination decides whether E is singular. */
  private static final double SUSPECT_CONDITION = 1e12;

  /** The matrices are made afresh for each use, as they are large. */
  private final Supplier<StateSpace> system;

  private final Function<SplittableRandom, StateSpace> perturbed;

  /** Applies E⁻ᵀ; null if E is singular. */
  private final @Nullable UnaryOperator<RealMatrix> toEquations;

  private final double errorGrowth;
  private final PolynomialPart polynomial;

  private StandardForm(
      Supplier<StateSpace> system,
      Function<SplittableRandom, StateSpace> perturbed,
      @Nullable UnaryOperator<RealMatrix> toEquations,
      double errorGrowth,
      PolynomialPart polynomial) {
    this.system = system;
    this.perturbed = perturbed;
    this.toEquations = toEquations;
    this.errorGrowth = errorGrowth;
    this.polynomial = polynomial;
  }

  /** Converts a system; one that is complex, too large, or has a singular pencil is bad input. */
  public static StandardForm of(LinearSystem system) {
    DenseLimits.requireReal(system);
    DenseLimits.requireRoom(system);
    if (system.e().isEmpty()) {
      boolean isExact =
          Stream.of(system.a(), system.b(), system.c()).allMatch(Matrix::holdsDoubles);
      return new StandardForm(
          () -> rounded(system),
          random -> perturbed(rounded(system), random),
          x -> x,
          isExact ? 0 : 1,
          PolynomialPart.NONE);
    }
    Matrix given = system.e().get();
    EquilibratedLu e = EquilibratedLu.of(RealMatrix.of(given));
    double condition = 1 / e.reciprocalCondition();
    if (condition > SUSPECT_CONDITION) {
      IndexReduction reduction = new IndexReduction(rounded(system), RealMatrix.of(given));
      if (reduction.order() < system.states() || e.isSingular()) {
        return new StandardForm(
            reduction::proper,
            reduction::perturbed,
            null,
            Double.POSITIVE_INFINITY,
            reduction.polynomial());
      }
    }
    return new StandardForm(
        () -> withoutE(rounded(system), e),
        random ->
            withoutE(
                perturbed(rounded(system), random),
                EquilibratedLu.of(perturbed(RealMatrix.of(given), random))),
        e::solveTransposed,
        1 + condition,
        PolynomialPart.NONE);
  }

  /** Wraps an intermediate result. */
  public static StandardForm of(StateSpace system) {
    return derived(() -> system, random -> perturbed(system, random), 1);
  }

  /** Converts a system for work in its own states, for which E must be invertible. */
  public static StandardForm inOwnStates(LinearSystem system) {
    StandardForm form = of(system);
    form.requireOwnStates();
    return form;
  }

  /** Throws if E is singular. */
  public void requireOwnStates() {
    if (!hasOwnStates()) {
      throw new BadInputException(
          "E is singular, as far as double precision can tell, and this needs an invertible E. Remove the algebraic equations first, with --method minreal.");
    }
  }

  /** Wraps a result, with a way to compute it again under other rounding errors. */
  static StandardForm derived(
      Supplier<StateSpace> system,
      Function<SplittableRandom, StateSpace> perturbed,
      double errorGrowth) {
    return new StandardForm(system, perturbed, x -> x, errorGrowth, PolynomialPart.NONE);
  }

  private static StateSpace rounded(LinearSystem system) {
    return new StateSpace(
        RealMatrix.of(system.a()),
        RealMatrix.of(system.b()),
        RealMatrix.of(system.c()),
        RealMatrix.of(system.d()),
        system.sampleTime());
  }

  private static StateSpace withoutE(StateSpace data, EquilibratedLu e) {
    StateSpace standard = data.with(e.solve(data.a()), e.solve(data.b()), data.c());
    standard.a().requireFinite();
    standard.b().requireFinite();
    return standard;
  }

  /** Builds the system with E = I. */
  public StateSpace system() {
    return system.get();
  }

  /**
   * Estimates the errors of {@link #system} in rounding errors: 0 if it is the user's own, infinite
   * if unknown.
   */
  double errorGrowth() {
    return errorGrowth;
  }

  /** Returns whether E is invertible, so that the states are those of the given system. */
  public boolean hasOwnStates() {
    return toEquations != null;
  }

  public PolynomialPart polynomial() {
    return polynomial;
  }

  /** Builds the system again, from data whose entries have each moved by a few rounding errors. */
  StateSpace perturbed(SplittableRandom random) {
    return perturbed.apply(random);
  }

  private static StateSpace perturbed(StateSpace data, SplittableRandom random) {
    return data.with(
        perturbed(data.a(), random), perturbed(data.b(), random), perturbed(data.c(), random));
  }

  static RealMatrix perturbed(RealMatrix x, SplittableRandom random) {
    RealMatrix moved = x.copy();
    double[] entries = moved.data();
    for (int k = 0; k < entries.length; k++) {
      entries[k] *= 1 + ((random.nextInt() & 6) - 3) * Roundoff.EPSILON;
    }
    return moved;
  }

  /** Turns bases for {@link #system} into bases for the given system, with ZᵀEV = I. */
  public Projection projection(Bases bases) {
    RealMatrix z = Objects.requireNonNull(toEquations).apply(bases.left());
    return new Projection(z.toMatrix(), bases.right().toMatrix());
  }

  /** Packs a result, with its bases where it is a projection of the given system. */
  public Reduction reduction(StateSpace proper, Details details, Optional<Supplier<Bases>> bases) {
    LinearSystem model = polynomial.addedTo(proper);
    return bases
        .filter(unused -> hasOwnStates())
        .map(lazy -> Reduction.of(model, details, () -> projection(lazy.get())))
        .orElseGet(() -> Reduction.of(model, details))
        .withPolynomialStates(polynomial.states())
        .withNotices(polynomial.notices());
  }
}
