package org.morcheck.fast.internal.truncation;

import java.util.List;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.system.DenseLimits;
import org.morcheck.fast.internal.system.StandardForm;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Progress;
import org.morcheck.model.Projection;
import org.morcheck.model.Reduction;
import org.morcheck.model.truncation.Embeddability;
import org.morcheck.model.truncation.Embedding;
import org.morcheck.model.truncation.ErrorZero;
import org.morcheck.model.truncation.InterpolationSet;
import org.morcheck.model.truncation.TruncationOperations;
import org.morcheck.model.truncation.TruncationRequest;

/** The entry to this package. */
public record FastTruncation(Engine engine, Progress progress) implements TruncationOperations {
  @Override
  public Reduction reduce(LinearSystem system, TruncationRequest request) {
    return engine.reduce(system, request);
  }

  @Override
  public Matrix controllability(LinearSystem system, InterpolationSet points) {
    return Interpolation.controllability(StandardForm.inOwnStates(system).system(), points)
        .toMatrix();
  }

  @Override
  public Matrix observability(LinearSystem system, InterpolationSet points) {
    return Interpolation.observability(StandardForm.inOwnStates(system).system(), points)
        .toMatrix();
  }

  @Override
  public Projection projectors(
      LinearSystem original, LinearSystem reduced, InterpolationSet.Split split) {
    Embeddability.requireSplit(original, reduced, split);
    StandardForm standard = StandardForm.inOwnStates(original);
    Projectors found =
        Interpolation.projectors(
            standard.system(), StandardForm.inOwnStates(reduced).system(), split);
    boolean real = split.left().isSelfConjugate() && split.right().isSelfConjugate();
    return (real ? found.realPart() : found).toProjection(standard, reduced);
  }

  @Override
  public List<ErrorZero> errorZeros(LinearSystem original, LinearSystem reduced) {
    return new Embedder(original, reduced, progress).zeros();
  }

  @Override
  public Embedding embed(LinearSystem original, LinearSystem reduced) {
    return new Embedder(original, reduced, progress).embed();
  }

  @Override
  public Projection transfer(Reduction known, LinearSystem reduced) {
    return Similarity.transfer(known.model(), Embeddability.projectionOf(known, reduced), reduced);
  }

  @Override
  public Projection complete(LinearSystem original, Projection projection) {
    Embeddability.requireBases(original, projection);
    DenseLimits.requireRoom(original);
    ComplexMatrix e =
        ComplexMatrix.of(original.e().orElseGet(() -> Matrix.identity(original.states())));
    Projectors whole =
        new Projectors(ComplexMatrix.of(projection.z()), ComplexMatrix.of(projection.v()))
            .completed(e);
    return new Projection(whole.z().toMatrix(), whole.v().toMatrix());
  }
}
