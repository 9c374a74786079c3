package org.morcheck.fast.internal.system;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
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
  /** Gives the matrices as they were before E was removed; made afresh, as they are large. */
  private final Supplier<StateSpace> given;

  private final @Nullable Matrix e;
  private final @Nullable EquilibratedLu factors;

  private StandardForm(Supplier<StateSpace> given, @Nullable Matrix e) {
    this.given = given;
    this.e = e;
    this.factors = e == null ? null : EquilibratedLu.of(RealMatrix.of(e));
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

  /** Wraps a system that is already in this form. */
  public static StandardForm of(StateSpace system) {
    return new StandardForm(() -> system, null);
  }

  /** Converts a system, unless its E is singular. */
  public static Optional<StandardForm> ifRegular(LinearSystem system) {
    DenseLimits.requireReal(system);
    DenseLimits.requireRoom(system);
    StandardForm form =
        new StandardForm(
            () ->
                new StateSpace(
                    RealMatrix.of(system.a()),
                    RealMatrix.of(system.b()),
                    RealMatrix.of(system.c()),
                    RealMatrix.of(system.d()),
                    system.sampleTime()),
            system.e().orElse(null));
    return form.factors != null && form.factors.isSingular() ? Optional.empty() : Optional.of(form);
  }

  /** Builds the system with E = I. */
  public StateSpace system() {
    return withoutE(given.get(), factors);
  }

  /** Builds it again, from data whose entries have each moved by a random rounding error. */
  StateSpace jittered(SplittableRandom random) {
    StateSpace data = given.get();
    return withoutE(
        data.with(
            jittered(data.a(), random), jittered(data.b(), random), jittered(data.c(), random)),
        e == null ? null : EquilibratedLu.of(jittered(RealMatrix.of(e), random)));
  }

  private static RealMatrix jittered(RealMatrix x, SplittableRandom random) {
    return RealMatrix.of(
        x.rows(),
        x.columns(),
        (i, j) -> x.get(i, j) * (1 + ((random.nextInt() & 6) - 3) * Roundoff.EPSILON));
  }

  private static StateSpace withoutE(StateSpace data, @Nullable EquilibratedLu e) {
    if (e == null) {
      return data;
    }
    StateSpace standard = data.with(e.solve(data.a()), e.solve(data.b()), data.c());
    standard.a().requireFinite();
    standard.b().requireFinite();
    return standard;
  }

  /** Turns bases for {@link #system} into bases for the given system, with ZᵀEV = I. */
  public Projection projection(Bases bases) {
    RealMatrix z = factors == null ? bases.left() : factors.solveTransposed(bases.left());
    return new Projection(z.toMatrix(), bases.right().toMatrix());
  }
}
