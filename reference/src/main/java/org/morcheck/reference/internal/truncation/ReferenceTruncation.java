package org.morcheck.reference.internal.truncation;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Precision;
import org.morcheck.model.Projection;
import org.morcheck.model.Reduction;
import org.morcheck.model.truncation.Embeddability;
import org.morcheck.model.truncation.Embedding;
import org.morcheck.model.truncation.ErrorZero;
import org.morcheck.model.truncation.InterpolationSet;
import org.morcheck.model.truncation.TruncationOperations;
import org.morcheck.model.truncation.TruncationRequest;
import org.morcheck.reference.internal.Methods;
import org.morcheck.reference.internal.system.Limits;
import org.morcheck.reference.internal.system.Problem;
import org.morcheck.reference.internal.system.Root;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.precision.Accuracy;
import org.morcheck.reference.spi.precision.Agreement;
import org.morcheck.reference.spi.precision.Working;
import org.morcheck.reference.spi.system.StateSpace;

/** Modal truncation, interpolation matrices and embeddings, at any precision. */
public record ReferenceTruncation(Accuracy accuracy) implements TruncationOperations {

  @Override
  public Reduction reduce(LinearSystem system, TruncationRequest request) {
    return Methods.reduce(system, request, accuracy);
  }

  @Override
  public Matrix controllability(LinearSystem system, InterpolationSet points) {
    return toAllDigits(
        system,
        points,
        standard -> Interpolation.controllability(standard, lifted(points, standard)));
  }

  @Override
  public Matrix observability(LinearSystem system, InterpolationSet points) {
    return toAllDigits(
            system,
            points,
            standard ->
                Interpolation.controllability(
                    Interpolation.dual(standard), lifted(points, standard)))
        .transpose();
  }

  /** The columns differ widely in size, so each must have its own digits. */
  private Matrix toAllDigits(
      LinearSystem system, InterpolationSet points, Function<StateSpace, BigMatrix> formula) {
    Problem problem = admitting(system, points);
    return accuracy
        .resolving(system)
        .converge(
            "the interpolation matrix",
            working -> formula.apply(problem.standardForm(working)),
            (coarse, fine) ->
                IntStream.range(0, fine.columns())
                    .mapToDouble(
                        j ->
                            Agreement.ofMatrices(
                                coarse.columnRange(j, j + 1), fine.columnRange(j, j + 1)))
                    .min()
                    .orElse(Agreement.EXACT))
        .toDecimal(accuracy.outputDigits());
  }

  @Override
  public Projection projectors(
      LinearSystem original, LinearSystem reduced, InterpolationSet.Split split) {
    Embeddability.requireSplit(original, reduced, split);
    InterpolationSet all =
        InterpolationSet.of(
            Stream.concat(split.left().points().stream(), split.right().points().stream())
                .toList());
    Problem large = admitting(original, all);
    Problem small = admitting(reduced, all);
    boolean real =
        original.isReal()
            && reduced.isReal()
            && split.left().isSelfConjugate()
            && split.right().isSelfConjugate();
    Function<Working, Projectors> run =
        working -> {
          StateSpace h = large.standardForm(working);
          Projectors found =
              Interpolation.projectors(
                  h,
                  small.standardForm(working),
                  lifted(split.left(), h),
                  lifted(split.right(), h));
          return (real ? found.realPart() : found).withDescriptors(original, reduced);
        };
    return accuracy
        .resolving(original)
        .resolving(reduced)
        .converge("the projectors", run, Projectors::agreement)
        .toProjection();
  }

  @Override
  public List<ErrorZero> errorZeros(LinearSystem original, LinearSystem reduced) {
    Embeddability.require(original, reduced, precision());
    return new Embedder(original, reduced, accuracy).zeros();
  }

  @Override
  public Embedding embed(LinearSystem original, LinearSystem reduced) {
    Embeddability.require(original, reduced, precision());
    return new Embedder(original, reduced, accuracy).embed();
  }

  @Override
  public Projection transfer(Reduction known, LinearSystem reduced) {
    Projection projection = Embeddability.projectionOf(known, reduced);
    return Similarity.transfer(
        new Problem(known.model(), accuracy).requireRegularE("a change of basis"),
        projection,
        new Problem(reduced, accuracy).requireRegularE("a change of basis"));
  }

  @Override
  public Projection complete(LinearSystem original, Projection projection) {
    Embeddability.requireBases(original, projection);
    Limits.requireDense(original.states(), accuracy.digits());
    Matrix e = original.e().orElseGet(() -> Matrix.identity(original.states()));
    return accuracy
        .converge(
            "the change of basis",
            working -> Projectors.of(projection, working).completed(working.matrix(e)),
            Projectors::agreement)
        .toProjection();
  }

  private Precision precision() {
    return Precision.ofDigits(accuracy.digits());
  }

  private Problem admitting(LinearSystem system, InterpolationSet points) {
    Problem problem = new Problem(system, accuracy).requireRegularE("an interpolation matrix");
    problem
        .structure()
        .firstPole(
            points.multiplicities().keySet().stream().filter(point -> !point.isInfinite()).toList())
        .ifPresent(
            pole -> {
              throw new BadInputException(
                  "The point " + pole.toString(6) + " is a pole. Choose another point.");
            });
    return problem;
  }

  private static List<Root> lifted(InterpolationSet points, StateSpace system) {
    return points.multiplicities().entrySet().stream()
        .map(
            entry ->
                entry.getKey().isInfinite()
                    ? Root.atInfinity(entry.getValue())
                    : Root.at(Complex.of(entry.getKey(), system.bits()), entry.getValue()))
        .toList();
  }
}
