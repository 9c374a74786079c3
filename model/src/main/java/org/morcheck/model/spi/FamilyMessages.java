package org.morcheck.model.spi;

import java.util.ArrayList;
import java.util.List;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Reduction;
import org.morcheck.model.balancing.FamilyDetails;
import org.morcheck.model.balancing.WeightedTruncation;

/** What the weighted, coprime, stochastic and positive-real methods say, worded once for all. */
public final class FamilyMessages {
  /** What a message calls one of the values that these methods balance. */
  public static final String VALUE = "singular value";

  private FamilyMessages() {}

  /** Refuses weights that cannot be connected to a system. */
  public static void requireFit(LinearSystem system, WeightedTruncation request) {
    request
        .inputWeight()
        .ifPresent(
            weight ->
                requireFit(system, weight, "input", system.inputs(), "output", weight.outputs()));
    request
        .outputWeight()
        .ifPresent(
            weight ->
                requireFit(system, weight, "output", system.outputs(), "input", weight.inputs()));
  }

  private static void requireFit(
      LinearSystem system, LinearSystem weight, String side, int needed, String port, int found) {
    if (found != needed) {
      throw new BadInputException(
          "The sizes do not fit: the model has %s, and the %s weight has %s. Give a weight with %s, such as a diagonal one."
              .formatted(count(needed, side), side, count(found, port), count(needed, port)));
    }
    if (system.isDiscrete() != weight.isDiscrete()
        || system.sampleTime().doubleValue() != weight.sampleTime().doubleValue()) {
      throw new BadInputException(
          "The model has dt = %s, and the %s weight has dt = %s. Give a weight with the model's sample time; 0 is continuous time."
              .formatted(system.sampleTime().toString(17), side, weight.sampleTime().toString(17)));
    }
  }

  private static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** Refuses a weight with a pole that is not strictly stable. */
  public static BadInputException unstableWeight(String side) {
    return new BadInputException(
        "The "
            + side
            + " weight is unstable, or has a pole on the stability boundary. Only its gain matters: mirror its unstable poles, and move an integrator a little to the stable side.");
  }

  /** Refuses a weight that grows without bound. */
  public static BadInputException improperWeight(String side) {
    return new BadInputException(
        "The "
            + side
            + " weight is improper: its gain grows without bound. Give it fast stable poles, beyond the band that matters.");
  }

  /** Refuses a system that has no proper coprime factors. */
  public static BadInputException improperPlant() {
    return new BadInputException(
        "The model is improper, and the method coprime needs a proper one. Use --method bt, which keeps the polynomial part.");
  }

  /** Refuses a discrete system without a proper image. */
  public static BadInputException poleAtNyquist() {
    return new BadInputException(
        "The model has a pole at z = -1, which the bilinear map behind this method sends to infinity. Use --method bt, which keeps that pole.");
  }

  /** Refuses the result whose image has the pole s = 1. */
  public static NoAnswerException notCausal() {
    return new NoAnswerException(
        "At this order the reduced model has a pole at z = ∞, so it is not causal. Choose another order.");
  }

  /** Refuses a system whose relative error is unbounded at the highest frequency. */
  public static BadInputException rankDeficient(LinearSystem system) {
    if (system.outputs() > system.inputs()) {
      return new BadInputException(
          "The method stochastic needs a D of full row rank, and this model has %s but only %s. Reduce the transposed model, and transpose the result."
              .formatted(count(system.outputs(), "output"), count(system.inputs(), "input")));
    }
    return new BadInputException(
        "The method stochastic needs "
            + (system.isDiscrete()
                ? "H(-1), the D of the bilinear image,"
                : "D, the gain at infinity,")
            + " to have full row rank, and it is rank-deficient. Add a small multiple of [I 0] to D, as large as the least gain that matters, or use --method weighted.");
  }

  /** Refuses a system whose relative error is unbounded at some frequency. */
  public static BadInputException zeroOnBoundary() {
    return new BadInputException(
        "The model has a zero on the stability boundary, as far as this precision can tell, so no relative error is bounded there. Add a small multiple of [I 0] to D, or use --method weighted.");
  }

  /** Refuses a system that does not have an output for each input. */
  public static void requirePorts(LinearSystem system) {
    if (system.inputs() != system.outputs()) {
      throw new BadInputException(
          "A passive model is square, with an output for each input, and this one has %s and %s. Give the impedance or admittance of its ports, or use --method bt."
              .formatted(count(system.inputs(), "input"), count(system.outputs(), "output")));
    }
  }

  /** Refuses a system with a pole that is not strictly stable. */
  public static BadInputException notPassiveByPoles() {
    return notPassive(
        "it has a pole that is unstable, on the stability boundary or at infinity",
        "Add loss to its lossless elements");
  }

  /** Refuses a system that takes no energy at the highest frequency. */
  public static BadInputException notPassiveAtInfinity(LinearSystem system) {
    return notPassive(
        (system.isDiscrete() ? "H + Hᵀ at z = -1" : "D + Dᵀ") + " is not positive definite",
        "Add a small resistance at each port: a multiple of I to D");
  }

  /** Refuses a system that takes no energy at some frequency. */
  public static BadInputException notPassiveOnBoundary() {
    return notPassive(
        "as far as this precision can tell, H + H* is not positive definite at every frequency",
        "Check the signs of its outputs, or add a resistance at each port: a multiple of I to D");
  }

  private static BadInputException notPassive(String reason, String remedy) {
    return new BadInputException(
        "The model is not strictly passive: "
            + reason
            + ". "
            + remedy
            + ". Or use --method arnoldi, which keeps a circuit's passivity too, or bt.");
  }

  /** Adds to a result what its details should tell a user. */
  public static Reduction annotate(Reduction result) {
    FamilyDetails details = result.details(FamilyDetails.class);
    List<String> notices = new ArrayList<>();
    if (details.lostStability() > 0) {
      notices.add(
          "The reduced model is unstable: the stable part of the original became one with "
              + count(details.lostStability(), "unstable pole")
              + ". Two weights do not guarantee stability. Choose another order, or use one weight.");
    }
    if (!details.errorBound().isInfinite()
        && (details.keptStates() > 0 || result.order() < result.model().states())) {
      notices.add(
          "The relative error, and its bound, are those of the stable part with D, not of the whole model.");
    }
    return result.withNotices(notices);
  }
}
