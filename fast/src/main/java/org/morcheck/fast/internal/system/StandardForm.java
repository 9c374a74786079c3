package org.morcheck.fast.internal.system;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.morcheck.fast.internal.dense.EquilibratedLu;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Projection;

/** A system rounded to double and brought to E = I, as (E⁻¹A, E⁻¹B, C, D). */
public final class StandardForm {
  /** The matrices are made afresh for each use, as they are large. */
  private final Supplier<StateSpace> system;

  private final Function<SplittableRandom, StateSpace> perturbed;
  private final @Nullable EquilibratedLu e;
  private final boolean isExact;

  private StandardForm(
      Supplier<StateSpace> system,
      Function<SplittableRandom, StateSpace> perturbed,
      @Nullable EquilibratedLu e,
      boolean isExact) {
    this.system = system;
    this.perturbed = perturbed;
    this.e = e;
    this.isExact = isExact;
  }

  /** Converts a system; one that is complex, too large, or has a singular E is bad input. */
  public static StandardForm of(LinearSystem system) {
    return ifRegular(system)
        .orElseThrow(
            () ->
                new BadInputException(
                    "E is singular, as far as double precision can tell, and this needs an invertible E. Use a moment-matching"
                        + " method at a finite point (--method pvl, arnoldi or rational), or --engine reference if E is merely ill-conditioned."));
  }

  /** Wraps an intermediate result. */
  public static StandardForm of(StateSpace system) {
    return derived(() -> system, random -> perturbed(system, random));
  }

  /** Wraps a result, with a way to compute it again under other rounding errors. */
  static StandardForm derived(
      Supplier<StateSpace> system, Function<SplittableRandom, StateSpace> perturbed) {
    return new StandardForm(system, perturbed, null, false);
  }

  /** Converts a system, unless its E is singular. */
  public static Optional<StandardForm> ifRegular(LinearSystem system) {
    DenseLimits.requireReal(system);
    DenseLimits.requireRoom(system);
    if (system.e().isEmpty()) {
      boolean isExact =
          Stream.of(system.a(), system.b(), system.c()).allMatch(Matrix::holdsDoubles);
      return Optional.of(
          new StandardForm(
              () -> rounded(system), random -> perturbed(rounded(system), random), null, isExact));
    }
    Matrix given = system.e().get();
    EquilibratedLu e = EquilibratedLu.of(RealMatrix.of(given));
    Function<SplittableRandom, StateSpace> perturbed =
        random ->
            withoutE(
                perturbed(rounded(system), random),
                EquilibratedLu.of(perturbed(RealMatrix.of(given), random)));
    return e.isSingular()
        ? Optional.empty()
        : Optional.of(new StandardForm(() -> withoutE(rounded(system), e), perturbed, e, false));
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

  /** Returns whether {@link #system} is the user's own, with no rounding on the way. */
  boolean isExact() {
    return isExact;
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
    RealMatrix z = e == null ? bases.left() : e.solveTransposed(bases.left());
    return new Projection(z.toMatrix(), bases.right().toMatrix());
  }
}
