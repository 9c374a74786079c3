package org.morcheck.properties.internal.krylov;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.KrylovErrors;
import org.morcheck.properties.Check;
import org.morcheck.properties.internal.allowance.Constants;
import org.morcheck.properties.internal.allowance.Probes;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.properties.internal.system.Descriptor;
import org.morcheck.properties.internal.system.Scaling;
import org.morcheck.properties.internal.system.SparseSystem;
import org.morcheck.reference.spi.matrix.BigMatrix;

/**
 * A sparse original, balanced once, exactly and under rounding errors. This is the yardstick of the
 * moment-matching methods: it is built without the model under test.
 */
final class KrylovProblem {
  /** An exact answer, and whether a Krylov vector was dropped on the way. */
  record Answer(Probes<Descriptor> models, boolean deflated) {}

  private final Standard standard;
  private final LinearSystem original;
  private final Optional<LinearSystem> filter;
  private final SparseSystem given;
  private final Scaling scaling;
  private final Size frequency;
  private final Probes<Pencil> pencils;

  KrylovProblem(
      LinearSystem original, Optional<LinearSystem> filter, Scalar point, Standard standard) {
    this.standard = standard;
    this.original = original;
    this.filter = filter;
    SparseSystem plain = SparseSystem.of(original, standard);
    given =
        filter
            .map(
                f ->
                    plain.filteredBy(
                        SparseSystem.of(f, standard), KrylovErrors.filterCopies(original, f)))
            .orElse(plain);
    Scaling balanced = given.scaling();
    frequency = balanced.frequency();
    Units units =
        effort(original, original.inputs() + original.outputs(), 1) > standard.effort()
            ? Units.of(given, balanced, standard)
            : Units.best(given, balanced, point, standard);
    scaling = units.scaling();
    Pencil exact = units.pencil();
    pencils =
        Probes.of(
            standard,
            errors -> errors.isNone() ? exact : exact.moved(given.balanced(scaling, errors)));
  }

  /**
   * Returns the effort that an order needs: solves, orthogonalisation and the small dense model.
   */
  static double effort(LinearSystem original, double order, int factorizations) {
    double entries =
        original.a().toSparse().nonZeros()
            + original.e().map(e -> e.toSparse().nonZeros()).orElse(original.states());
    return (entries * (10 * order + 100.0 * factorizations)
            + order * order * (original.states() + 100 * order))
        / Constants.WORK;
  }

  /** Returns the row of a claim that would take more than the effort allowed. */
  static Check tooDear(String property, double effort) {
    return Check.undecided(
        property,
        "the exact answer is too dear to compute; give --effort %.0f to pay for it"
            .formatted(Math.ceil(effort)));
  }

  /**
   * Returns the inner product in which a filter's states are x_f − Mx, with M = K_f⁻¹B_f·C, as they
   * are once it is written in the variable 1/(s − s₀).
   */
  Optional<UnaryOperator<BigMatrix>> filterMetric(Scalar point) {
    return filter
        .filter(f -> !point.isInfinite())
        .map(
            f -> {
              BigMatrix start =
                  new Pencil(SparseSystem.of(f, standard), standard)
                      .at(point)
                      .start(false)
                      .toMatrix();
              BigMatrix m =
                  BigMatrix.blockDiagonal(
                          Collections.nCopies(KrylovErrors.filterCopies(original, f), start),
                          standard.bits())
                      .multiply(standard.lift(original.c()));
              return w -> {
                BigMatrix own = w.rowRange(0, m.columns());
                BigMatrix shifted =
                    w.rowRange(m.columns(), w.rows()).subtract(m.conjugate().multiply(own));
                return own.subtract(m.transpose().multiply(shifted)).above(shifted);
              };
            });
  }

  Standard standard() {
    return standard;
  }

  SparseSystem given() {
    return given;
  }

  Scaling scaling() {
    return scaling;
  }

  /** Returns a frequency that is typical of the original. */
  Size frequency() {
    return frequency;
  }

  Probes<Pencil> pencils() {
    return pencils;
  }

  Answer answer(Projector.Recipe recipe, boolean explicitMoments) {
    List<Boolean> independent = new ArrayList<>();
    Probes<Descriptor> models =
        pencils.then(
            (pencil, errors) ->
                recipe.make(new Projector(pencil, errors, independent, explicitMoments)));
    models.exact();
    return new Answer(models, independent.contains(false));
  }
}
