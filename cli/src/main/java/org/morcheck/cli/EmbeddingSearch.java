package org.morcheck.cli;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.MorcheckException;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Precision;
import org.morcheck.model.Progress;
import org.morcheck.model.Projection;
import org.morcheck.model.Request;
import org.morcheck.model.UndecidedException;
import org.morcheck.model.truncation.Embeddability;
import org.morcheck.model.truncation.Embedding;
import org.morcheck.model.truncation.ErrorZero;
import org.morcheck.model.truncation.InterpolationSet;
import org.morcheck.model.truncation.ModalTruncation;
import org.morcheck.model.truncation.PoleSelection;
import org.morcheck.properties.Check;
import org.morcheck.properties.EmbeddingJudge;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.Verdict;

/** Takes a projection from the embedding theorem where that applies, or else from a method. */
record EmbeddingSearch(
    LinearSystem original, LinearSystem reduced, Engine engine, Progress progress) {
  /**
   * What was found.
   *
   * @param zeros empty unless the theorem applies
   * @param facts further JSON keys
   */
  record Finding(
      Judgement judgement,
      Precision heldTo,
      Optional<Projection> projection,
      List<ErrorZero> zeros,
      Optional<InterpolationSet.Split> split,
      Map<String, Object> facts) {}

  Finding find(Optional<Request> method) {
    Embeddability.requireFit(original, reduced, engine.precision());
    if (method.isPresent()) {
      return fromMethod(method.get());
    }
    return original.inputs() == 1 && original.outputs() == 1 ? fromTheorem() : withoutTheorem();
  }

  private Finding fromTheorem() {
    Embedding embedding;
    try {
      embedding = engine.truncation().embed(original, reduced);
    } catch (UndecidedException e) {
      if (!engine.precision().isDouble()) {
        throw e;
      }
      return withoutProjection(
          Judgement.of(List.of(Check.undecided("projection", String.valueOf(e.getMessage())))));
    }
    return new Finding(
        judge(engine.precision()).judge(original, reduced, embedding),
        engine.precision(),
        Optional.of(embedding.projection()),
        embedding.zeros(),
        Optional.of(embedding.split()),
        Map.of("condition", embedding.condition()));
  }

  private Finding fromMethod(Request named) {
    boolean anyModes =
        named instanceof ModalTruncation modal
            && modal.selection() instanceof PoleSelection.Unranked;
    Request request =
        anyModes
            ? new ModalTruncation(new PoleSelection.Nearest(engine.analyze(reduced).poles()))
            : named;
    Projection projection = engine.truncation().transfer(engine.reduce(original, request), reduced);
    boolean doubles =
        Stream.of(reduced.a(), reduced.b(), reduced.c()).allMatch(Matrix::holdsDoubles);
    Precision heldTo = doubles ? Precision.DOUBLE : engine.precision();
    Judgement judgement = judge(heldTo).judgeTransferred(original, reduced, projection);
    if (judgement.verdict() == Verdict.VIOLATED) {
      // That rules out this projection, but not every other one.
      throw Embeddability.notSimilar();
    }
    return new Finding(
        judgement,
        heldTo,
        Optional.of(projection),
        List.of(),
        Optional.empty(),
        Map.of("method", request.method()));
  }

  private Finding withoutTheorem() {
    int order = reduced.states();
    for (Request guess :
        List.of(BalancedTruncation.toOrder(order), ModalTruncation.ofAnyModes(order))) {
      try {
        return fromMethod(guess);
      } catch (MorcheckException notThisMethod) {
        // The message at the end covers every way in which a guess can fail.
      }
    }
    Judgement interlacing = judge(engine.precision()).judgeInterlacing(original, reduced);
    if (interlacing.verdict() == Verdict.HOLDS) {
      throw new NoAnswerException(
          "The embedding theorem does not apply to a MIMO system, and the "
              + engine.name()
              + " engine does not find the reduced model to be its balanced or modal truncation. The invariant"
              + " polynomials interlace, so a projection may still exist. Name the method that made the model with"
              + " --method, or embed one channel.");
    }
    return withoutProjection(interlacing);
  }

  private Finding withoutProjection(Judgement judgement) {
    return new Finding(
        judgement, engine.precision(), Optional.empty(), List.of(), Optional.empty(), Map.of());
  }

  private EmbeddingJudge judge(Precision precision) {
    return EmbeddingJudge.holdingTo(precision).withProgress(progress);
  }
}
