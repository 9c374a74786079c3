package org.morcheck.properties.internal.allowance;

/** How far an exact figure moves when the data carry rounding errors. It may be infinite. */
@FunctionalInterface
public interface Movement {
  /** Returns the largest movement among so many seeded trials. */
  Size of(RoundingErrors.Kind kind, int probes);

  /** Returns a movement that is known from a formula. */
  static Movement fixed(Size size) {
    return (kind, probes) -> size;
  }

  /** Returns a movement that only an algorithm causes, and the data do not. */
  static Movement normwise(Size size) {
    return (kind, probes) -> kind == RoundingErrors.Kind.NORMWISE ? size : Size.ZERO;
  }

  default Movement plus(Movement other) {
    return (kind, probes) -> of(kind, probes).plus(other.of(kind, probes));
  }

  default Movement plus(Size size) {
    return plus(fixed(size));
  }

  default Movement times(double factor) {
    return (kind, probes) -> of(kind, probes).times(factor);
  }

  /** Returns what the data leave open: the width that errors in single entries give. */
  default Size entrywiseWidth() {
    return of(RoundingErrors.Kind.ENTRYWISE, 2).times(Constants.MULTIPLE);
  }

  /** Returns the first estimate of the width. */
  default Size width() {
    return of(RoundingErrors.Kind.NORMWISE, 1).times(Constants.MULTIPLE);
  }
}
