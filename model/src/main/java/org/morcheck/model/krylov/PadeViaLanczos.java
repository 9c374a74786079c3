package org.morcheck.model.krylov;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Scalar;

/**
 * Padé via Lanczos (Feldmann and Freund, 1995), in the band form with deflation and look-ahead
 * (Aliaga, Boley, Freund and Hernández, 2000). It matches at least ⌊k/m⌋ + ⌊k/p⌋ moments.
 *
 * @param order the number k of states to keep
 * @param point see {@link #pointFor}
 * @param filter see {@link ProcessRequest#filter}
 * @param stabilize see {@link ProcessRequest#stabilize}
 * @param variants the departures from the usual method
 */
public record PadeViaLanczos(
    int order,
    Optional<Scalar> point,
    Optional<LinearSystem> filter,
    boolean stabilize,
    Set<Variant> variants)
    implements ProcessRequest {

  /** A departure from the usual method. */
  public enum Variant {
    /**
     * Projects the system itself rather than K⁻¹ times it. With E = I this trades the last moment
     * for the first Markov parameter; with another E it matches only ⌊k/m⌋ moments.
     */
    PLAIN_PROJECTION,
    /** Divides by every pivot, however small, and has no answer past one that is zero. */
    NO_LOOK_AHEAD,
    /** Keeps to the short recurrences, so that rounding errors erode WᵀV = I. */
    NO_REBIORTHOGONALIZATION
  }

  /** Checks the order and the combination. */
  public PadeViaLanczos {
    KrylovErrors.requireOrder(order);
    variants = Set.copyOf(variants);
    KrylovErrors.requireUnfiltered(
        filter.isEmpty() || !variants.contains(Variant.PLAIN_PROJECTION));
  }

  /** Requests so many states, about the default point. */
  public static PadeViaLanczos toOrder(int order) {
    return new PadeViaLanczos(order, Optional.empty(), Optional.empty(), false, Set.of());
  }

  /** Returns this request about another point. */
  public PadeViaLanczos at(Scalar newPoint) {
    return new PadeViaLanczos(order, Optional.of(newPoint), filter, stabilize, variants);
  }

  /** Returns this request for the product of a filter and the system. */
  public PadeViaLanczos filteredBy(LinearSystem newFilter) {
    return new PadeViaLanczos(order, point, Optional.of(newFilter), stabilize, variants);
  }

  /** Returns this request with the model's unstable poles reflected, or left as they are. */
  public PadeViaLanczos stabilized(boolean reflect) {
    return new PadeViaLanczos(order, point, filter, reflect, variants);
  }

  /** Returns this request with one more variant. */
  public PadeViaLanczos with(Variant variant) {
    Set<Variant> more = new HashSet<>(variants);
    more.add(variant);
    return new PadeViaLanczos(order, point, filter, stabilize, more);
  }
}
