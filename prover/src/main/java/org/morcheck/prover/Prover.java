package org.morcheck.prover;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.morcheck.checker.Proof;
import org.morcheck.checker.ProofException;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Progress;
import org.morcheck.model.Projection;
import org.morcheck.model.Request;
import org.morcheck.prover.internal.Draft;
import org.morcheck.prover.internal.ReductionProof;
import org.morcheck.prover.internal.SystemProof;

/**
 * Proves figures of systems exactly as they are given. Norms, and Hankel singular values above
 * 1e-20·σ₁, are enclosed to a relative 1e-15. The time grows with the cube of the states. A figure
 * is returned only once the checker has accepted the proof's bytes.
 */
public final class Prover {
  private final Progress progress;
  private final boolean gramians;
  private final boolean gains;

  private Prover(Progress progress, boolean gramians, boolean gains) {
    this.progress = progress;
    this.gramians = gramians;
    this.gains = gains;
  }

  /** Returns a prover that proves all that it can, and reports no progress. */
  public static Prover create() {
    return new Prover(Progress.NONE, true, true);
  }

  /** Returns this prover with a listener. */
  public Prover withProgress(Progress listener) {
    return new Prover(listener, gramians, gains);
  }

  /**
   * Returns a prover that, given one system, may skip its Hankel values and H2 norm, or its gains.
   */
  public Prover only(boolean hankelValuesAndH2, boolean peakGain) {
    return new Prover(progress, hankelValuesAndH2, peakGain);
  }

  static boolean fits(LinearSystem system) {
    int size = Math.max(system.states(), Math.max(system.inputs(), system.outputs()));
    return size <= Proof.MAX_SIZE;
  }

  /**
   * Fails at once for a system that is too large.
   *
   * @throws BadInputException beyond 400 states, inputs or outputs; a complex state counts twice
   */
  public static void requireSize(LinearSystem system) {
    if (!fits(system) || (!system.isReal() && 2 * system.states() > Proof.MAX_SIZE)) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "A proof is dense and exact, and takes up to %d real states, inputs or outputs. This model has %d, %d and %d. Leave out --prove.",
              Proof.MAX_SIZE,
              system.states() * (system.isReal() ? 1 : 2),
              system.inputs(),
              system.outputs()));
    }
  }

  /** Proves the count of unstable poles, the Hankel singular values and the norms of a system. */
  public ProvedFigures prove(LinearSystem system) {
    requireSize(system);
    Draft draft = new Draft(system);
    SystemProof proof = new SystemProof(draft, system, "model", progress);
    if (gramians) {
      proof.hankelValues(system.states());
    }
    if (gains) {
      proof.gains(false);
    }
    return checked(draft, system);
  }

  /** Proves that, and the errors of a reduced model, with the method's bound or moments. */
  public ProvedFigures prove(LinearSystem model, LinearSystem reduced, Request request) {
    return prove(model, reduced, request, Optional::empty);
  }

  /**
   * Proves that, and the truncation identities.
   *
   * @param bases such as {@code reduction::projection}
   */
  public ProvedFigures prove(
      LinearSystem model,
      LinearSystem reduced,
      Request request,
      Supplier<Optional<Projection>> bases) {
    requireSize(model);
    requireSize(reduced);
    if (model.inputs() != reduced.inputs()
        || model.outputs() != reduced.outputs()
        || !model.sampleTime().equals(reduced.sampleTime())) {
      throw new BadInputException(
          "The reduced model differs from the model in its inputs, outputs or sample time, so they have no error to prove.");
    }
    Draft draft = new Draft(model);
    new ReductionProof(draft, model, reduced, request).find(bases, progress);
    return checked(draft, model);
  }

  /** A proof that the checker refuses gives way to one that claims nothing, and says why. */
  private ProvedFigures checked(Draft draft, LinearSystem model) {
    try {
      return ProvedFigures.of(draft, progress);
    } catch (ProofException refusal) {
      Draft empty = new Draft(model);
      empty.leaveOut(
          "The checker refused the witnesses that were found. " + refusal.getMessage(), "all");
      return ProvedFigures.of(empty, progress);
    }
  }
}
