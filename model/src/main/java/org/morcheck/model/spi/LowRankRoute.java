package org.morcheck.model.spi;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.morcheck.model.BadInputException;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.BalancingDetails;
import org.morcheck.model.Details;
import org.morcheck.model.Engine;
import org.morcheck.model.GramianForm;
import org.morcheck.model.HankelValues;
import org.morcheck.model.IntermediateModel;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.MorcheckException;
import org.morcheck.model.Projection;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Request;
import org.morcheck.model.SingularPerturbation;
import org.morcheck.model.Target;
import org.morcheck.model.hankel.HankelApproximation;
import org.morcheck.model.hankel.HankelDetails;

/**
 * The way from a large model through an {@link IntermediateModel} to a result. It only hands work
 * to an engine and words the outcome, so the engines share it.
 *
 * @param form the user's choice
 * @param dense an engine with dense gramians
 * @param fitsDense whether that engine has room for the large model itself
 */
public record LowRankRoute(GramianForm form, Engine dense, boolean fitsDense) {
  /** Says what was done unasked, and what the figures are worth. */
  public static final String NOTICE =
      "The gramians are low-rank approximations, so only the leading Hankel singular values are known, and an error bound is an estimate. --gramians dense prevents that.";

  /**
   * An intermediate model, with the way back to the states of the original.
   *
   * @param lift turns bases in the states of the model into bases in those of the original
   */
  public record Compression(IntermediateModel intermediate, UnaryOperator<Projection> lift) {}

  private record Served(Target target, Rational margin, Function<Target, Request> retargeted) {}

  /** The methods that low-rank gramians can serve, if they have no margin. */
  private static final Map<Class<?>, Function<Request, Served>> SERVED =
      Map.ofEntries(
          row(
              BalancedTruncation.class,
              bt -> new Served(bt.target(), bt.margin(), BalancedTruncation::new)),
          row(
              SingularPerturbation.class,
              spa -> new Served(spa.target(), spa.margin(), SingularPerturbation::new)),
          row(
              HankelApproximation.class,
              hna ->
                  new Served(
                      hna.target(),
                      hna.margin(),
                      target -> new HankelApproximation(target, hna.margin(), hna.feedthrough()))));

  private static <R> Map.Entry<Class<?>, Function<Request, Served>> row(
      Class<R> type, Function<R, Served> row) {
    return Map.entry(type, row.compose(type::cast));
  }

  private static Optional<Served> served(Request request) {
    return Optional.ofNullable(SERVED.get(request.getClass()))
        .map(row -> row.apply(request))
        .filter(served -> served.margin.signum() == 0);
  }

  /** Returns the target of a request that low-rank gramians can serve, and nothing for the rest. */
  public static Optional<Target> targetOf(Request request) {
    return served(request).map(Served::target);
  }

  /** Reduces by low-rank gramians; if they fail and were not forced, by dense ones. */
  public Reduction reduce(LinearSystem system, Request request, Supplier<Compression> compression) {
    try {
      return reduce(compression.get(), request);
    } catch (MorcheckException refusal) {
      String notice = fallBack(form, fitsDense, refusal);
      return dense.reduce(system, request).withNotices(List.of(notice));
    }
  }

  /** Returns the notice that dense gramians take over after a refusal; throws it if they cannot. */
  public static String fallBack(GramianForm form, boolean fitsDense, MorcheckException refusal) {
    if (form != GramianForm.AUTO || !fitsDense) {
      throw refusal;
    }
    String cause = String.valueOf(refusal.getMessage()).split("\\. ", 2)[0];
    return "Dense gramians were used, since low-rank ones gave no answer. " + cause + ".";
  }

  private Reduction reduce(Compression compression, Request request) {
    IntermediateModel intermediate = compression.intermediate();
    Target target = reachable(targetOf(request).orElseThrow(), intermediate);
    Reduction small =
        dense.reduce(intermediate.model(), served(request).orElseThrow().retargeted.apply(target));
    requireResolved(small.order(), intermediate);
    Details details = widened(small.details(), intermediate);
    Reduction whole =
        small
            .projection()
            .map(bases -> Reduction.of(small.model(), details, () -> compression.lift.apply(bases)))
            .orElseGet(() -> Reduction.of(small.model(), details));
    return whole
        .withLowRank(intermediate.details())
        .withNotices(List.of(NOTICE))
        .withNotices(small.notices());
  }

  /** The intermediate model has used up its own share of a tolerance. */
  private static Target reachable(Target target, IntermediateModel intermediate) {
    if (!(target instanceof Target.Tolerance tolerance)) {
      requireResolved(((Target.Order) target).states(), intermediate);
      return target;
    }
    Rational spent = intermediate.details().intermediateError();
    if (tolerance.errorBound().compareTo(spent) <= 0) {
      throw new BadInputException(
          "The tolerance %s is below what the low-rank gramians resolve, about %s. Choose a larger one."
              .formatted(tolerance.errorBound().toString(3), spent.toString(2)));
    }
    return Target.tolerance(tolerance.errorBound().subtract(spent));
  }

  private static void requireResolved(int order, IntermediateModel intermediate) {
    HankelValues values = intermediate.hankelValues();
    if (order > values.significant().size()) {
      throw new BadInputException(
          "The order %d is above the %d Hankel singular values that the low-rank gramians resolve; the others are under %s. Choose at most order %2$d, or a larger tolerance."
              .formatted(order, values.significant().size(), values.floor().toString(2)));
    }
  }

  /** Adds the error of the intermediate model to each bound. */
  private static Details widened(Details details, IntermediateModel intermediate) {
    UnaryOperator<Rational> widen =
        bound -> {
          Rational sum = bound.add(intermediate.details().intermediateError());
          return bound.isDouble() && intermediate.model().a().holdsDoubles()
              ? Rational.of(sum.doubleValue())
              : sum;
        };
    if (details instanceof HankelDetails hna) {
      return new HankelDetails(
          intermediate.hankelValues(),
          hna.keptStates(),
          hna.level(),
          widen.apply(hna.errorBound()),
          hna.refinedBound().map(widen),
          hna::dilation);
    }
    BalancingDetails balancing = (BalancingDetails) details;
    return new BalancingDetails(
        intermediate.hankelValues(), balancing.keptStates(), widen.apply(balancing.errorBound()));
  }
}
