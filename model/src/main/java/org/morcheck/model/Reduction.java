package org.morcheck.model;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A reduced model, with what the method found on the way. */
public final class Reduction {
  private final LinearSystem model;
  private final Details details;
  private final @Nullable Supplier<Projection> projection;
  private final List<String> notices;
  private final int polynomialStates;
  private final @Nullable LowRankDetails lowRank;

  private Reduction(
      LinearSystem model,
      Details details,
      @Nullable Supplier<Projection> projection,
      List<String> notices,
      int polynomialStates,
      @Nullable LowRankDetails lowRank) {
    this.lowRank = lowRank;
    this.polynomialStates = polynomialStates;
    this.notices = List.copyOf(notices);
    this.model = model;
    this.details = details;
    this.projection = projection;
  }

  /** Returns the result of a method that is no projection. */
  public static Reduction of(LinearSystem model, Details details) {
    return new Reduction(model, details, null, List.of(), 0, null);
  }

  /**
   * Returns the result of a projection method. The bases are large, so they are built on demand.
   */
  public static Reduction of(LinearSystem model, Details details, Supplier<Projection> projection) {
    return new Reduction(model, details, projection, List.of(), 0, null);
  }

  /** Returns this result with further notices. */
  public Reduction withNotices(List<String> more) {
    return new Reduction(
        model,
        details,
        projection,
        Stream.concat(notices.stream(), more.stream()).toList(),
        polynomialStates,
        lowRank);
  }

  /** Returns this result, noting that the model's last states realise its polynomial part. */
  public Reduction withPolynomialStates(int states) {
    return new Reduction(model, details, projection, notices, states, lowRank);
  }

  /** Returns this result, noting that it rests on low-rank gramians. */
  public Reduction withLowRank(LowRankDetails iteration) {
    return new Reduction(model, details, projection, notices, polynomialStates, iteration);
  }

  /** Returns what low-rank gramians saw, if they were used. Then every bound is an estimate. */
  public Optional<LowRankDetails> lowRank() {
    return Optional.ofNullable(lowRank);
  }

  /** Returns sentences for the user: what the method did unasked, such as keeping an integrator. */
  public List<String> notices() {
    return notices;
  }

  /** Returns the reduced model. */
  public LinearSystem model() {
    return model;
  }

  /**
   * Returns the number of states of the reduced model, less those of a polynomial part that was
   * kept.
   */
  public int order() {
    return model.states() - polynomialStates;
  }

  /** Returns what happened inside the method. */
  public Details details() {
    return details;
  }

  /** Returns the details as their family's type, such as {@link BalancingDetails}. */
  public <T extends Details> T details(Class<T> type) {
    return type.cast(details);
  }

  /** Builds the bases that project the original to the reduced model, if the method has them. */
  public Optional<Projection> projection() {
    return projection == null ? Optional.empty() : Optional.of(projection.get());
  }
}
