package org.morcheck.properties.internal.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.morcheck.model.Analysis;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.properties.Check;
import org.morcheck.properties.internal.Standard;
import org.morcheck.properties.internal.StandardForm;
import org.morcheck.properties.internal.StateScaling;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Real;

/**
 * Judges gramians by their defining equations, in scaled coordinates. The residual needs no solver,
 * so this also checks the reference.
 */
final class GramianClaims {
  private final Subjects subjects;
  private final Standard standard;
  private final LinearSystem plain;
  private final List<Real> weights = new ArrayList<>();
  private final Function<Analysis, Matrix> gramian;

  /** Takes AX + XA* + BB* = 0, or AXA* − X + BB* = 0; Q solves it for the adjoint system. */
  private GramianClaims(
      Subjects subjects,
      LinearSystem plain,
      IntUnaryOperator exponent,
      Function<Analysis, Matrix> gramian) {
    this.subjects = subjects;
    this.plain = plain;
    this.gramian = gramian;
    standard = subjects.standard();
    for (int state = 0; state < plain.states(); state++) {
      weights.add(Real.ONE.timesPowerOfTwo(-exponent.applyAsInt(state)));
    }
  }

  static List<Check> checks(Subjects subjects) {
    LinearSystem plain = StandardForm.of(subjects.system(), subjects.standard());
    StateScaling scaling = StateScaling.of(plain);
    return Stream.concat(
            new GramianClaims(
                    subjects,
                    plain,
                    scaling::exponent,
                    analysis -> analysis.gramians().controllability())
                .judge("controllability-gramian"),
            new GramianClaims(
                    subjects,
                    plain.transpose(),
                    state -> -scaling.exponent(state),
                    analysis -> analysis.gramians().observability().transpose())
                .judge("observability-gramian"))
        .toList();
  }

  private Stream<Check> judge(String property) {
    List<Real> inverses =
        weights.stream()
            .map(weight -> Real.ONE.timesPowerOfTwo(-(int) Math.rint(weight.log2())))
            .toList();
    BigMatrix a = standard.lift(plain.a()).scaleRows(weights).scaleColumns(inverses);
    BigMatrix b = standard.lift(plain.b()).scaleRows(weights);
    BigMatrix exact = scaled(subjects.exact());
    Real reach = plain.isDiscrete() ? a.norm().square().add(Real.ONE) : a.norm().multiply(2);
    Rational sizeOfTerms = reach.multiply(exact.norm()).add(b.norm().square()).toRational();
    return Stream.of(
        subjects.vanishes(
            property + "-residual", sizeOfTerms, analysis -> residual(a, b, scaled(analysis))),
        subjects.vanishes(
            property,
            exact.norm().toRational(),
            analysis -> scaled(analysis).subtract(exact).norm().toRational()));
  }

  private BigMatrix scaled(Analysis analysis) {
    return standard.lift(gramian.apply(analysis)).scaleRows(weights).scaleColumns(weights);
  }

  private Rational residual(BigMatrix a, BigMatrix b, BigMatrix x) {
    BigMatrix left =
        plain.isDiscrete()
            ? a.multiply(x).multiply(a.adjoint()).subtract(x)
            : a.multiply(x).add(x.multiply(a.adjoint()));
    return left.add(b.multiply(b.adjoint())).norm().toRational();
  }
}
