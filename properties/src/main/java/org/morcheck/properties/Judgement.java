package org.morcheck.properties;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.HankelValues;

/** The checks of one result, with the figures that the reference found on the way. */
public final class Judgement {
  private final List<Check> checks;
  private final @Nullable HankelValues hankelValues;
  private final @Nullable ErrorBounds error;
  private final @Nullable ErrorCurve errorCurve;

  private Judgement(
      List<Check> checks,
      @Nullable HankelValues hankelValues,
      @Nullable ErrorBounds error,
      @Nullable ErrorCurve errorCurve) {
    if (checks.isEmpty()) {
      throw new IllegalArgumentException("a judgement without checks would hold vacuously");
    }
    this.checks = List.copyOf(checks);
    this.hankelValues = hankelValues;
    this.error = error;
    this.errorCurve = errorCurve;
  }

  /** Returns the judgement made of one or more checks. */
  public static Judgement of(List<Check> checks) {
    return new Judgement(checks, null, null, null);
  }

  /** Returns this judgement with further checks. */
  public Judgement and(List<Check> more) {
    return new Judgement(
        Stream.concat(checks.stream(), more.stream()).toList(), hankelValues, error, errorCurve);
  }

  /** Returns this judgement with the Hankel singular values of the original. */
  public Judgement withHankelValues(HankelValues values) {
    return new Judgement(checks, values, error, errorCurve);
  }

  /** Returns this judgement with the error and its bounds. */
  public Judgement withError(ErrorBounds bounds) {
    return new Judgement(checks, hankelValues, bounds, errorCurve);
  }

  /** Returns this judgement with the error in the method's own measure. */
  public Judgement withErrorCurve(ErrorCurve curve) {
    return new Judgement(checks, hankelValues, error, curve);
  }

  /** Returns the worst verdict of any check. */
  public Verdict verdict() {
    return checks.stream().map(Check::verdict).reduce(Verdict.HOLDS, Verdict::and);
  }

  /** Returns the checks in the order in which they were made. */
  public List<Check> checks() {
    return checks;
  }

  /** Returns the check of the named property, if it was made. */
  public Optional<Check> check(String property) {
    return checks.stream().filter(check -> check.property().equals(property)).findFirst();
  }

  /** Returns the original's Hankel singular values, where the method rests on them. */
  public Optional<HankelValues> hankelValues() {
    return Optional.ofNullable(hankelValues);
  }

  /** Returns the H∞ error and its bounds, where the method bounds it. */
  public Optional<ErrorBounds> error() {
    return Optional.ofNullable(error);
  }

  /** Returns the error in the method's own measure, if it has one. */
  public Optional<ErrorCurve> errorCurve() {
    return Optional.ofNullable(errorCurve);
  }

  @Override
  public String toString() {
    return checks.stream()
        .map(Check::toString)
        .collect(Collectors.joining("\n  ", verdict() + "\n  ", ""));
  }
}
