package org.morcheck.reference.internal.truncation;

import java.util.ArrayList;
import java.util.List;
import org.morcheck.model.Analysis;
import org.morcheck.model.Projection;
import org.morcheck.model.Scalar;
import org.morcheck.model.truncation.Embeddability;
import org.morcheck.reference.internal.analysis.ReferenceAnalysis;
import org.morcheck.reference.internal.system.Problem;
import org.morcheck.reference.internal.system.Root;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.linalg.Qr;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Accuracy;
import org.morcheck.reference.spi.precision.Working;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * The T with Â = TAT⁻¹, B̂ = TB and Ĉ = CT⁻¹, between two realisations of one transfer function: T
 * = 𝒞̂𝒞⁺, with a point beside each pole. That choice keeps 𝒞 as well conditioned as the
 * realisation allows, which matters because one of the two is usually rounded.
 */
final class Similarity {
  private static final int SIX_DIGITS = 20;

  private Similarity() {}

  /** Carries a projection onto one realisation over to another. */
  static Projection transfer(Problem known, Projection projection, Problem wanted) {
    Accuracy accuracy = known.accuracy();
    List<Scalar> points = besidePoles(known);
    return accuracy
        .converge(
            "the change of basis",
            working -> {
              Projectors step =
                  between(
                          known.standardForm(working),
                          wanted.standardForm(working),
                          points,
                          working)
                      .withDescriptors(known.system(), wanted.system());
              Projectors given = Projectors.of(projection, working);
              return new Projectors(given.z().multiply(step.z()), given.v().multiply(step.v()));
            },
            Projectors::agreement)
        .toProjection();
  }

  private static Projectors between(
      StateSpace from, StateSpace to, List<Scalar> points, Working working) {
    List<Root> roots = points.stream().map(point -> Root.at(working.complex(point), 1)).toList();
    BigMatrix x = Interpolation.controllability(from, roots);
    BigMatrix y = Interpolation.controllability(to, roots);
    if (from.isReal() && to.isReal()) {
      x = x.realPart().beside(x.imaginaryPart());
      y = y.realPart().beside(y.imaginaryPart());
    }
    List<Real> weights = new ArrayList<>();
    for (int j = 0; j < x.columns(); j++) {
      Real length = x.columnRange(j, j + 1).norm();
      weights.add(length.isZero() ? Real.ONE : length.reciprocal());
    }
    BigMatrix transposed =
        Qr.of(x.scaleColumns(weights).transpose()).solve(y.scaleColumns(weights).transpose());
    Projectors change = new Projectors(transposed, Lu.of(transposed.transpose()).inverse());
    if (change.identityBits(from, to) < SIX_DIGITS) {
      throw Embeddability.notSimilar();
    }
    return change;
  }

  /** Returns exact points, so that every run fits the same data. */
  private static List<Scalar> besidePoles(Problem known) {
    if (known.structure().staircase().reachable().dimension() < known.system().states()) {
      throw Embeddability.notSimilar();
    }
    Analysis analysis = new ReferenceAnalysis(known.system(), known.accuracy());
    List<Scalar> points = new ArrayList<>();
    for (Scalar pole : analysis.poles()) {
      double real = pole.real().doubleValue();
      double modulus = Math.hypot(real, pole.imaginary().doubleValue());
      double depth = Math.abs(known.system().isDiscrete() ? 1 - modulus : real) + modulus / 1000;
      double step =
          (depth > 0 ? depth : 1) * (1 + (double) points.size() / known.system().states());
      points.add(pole.add(Scalar.of(0.577 * step, 0.412 * step)));
    }
    return points;
  }
}
