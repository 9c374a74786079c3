package org.morcheck.model.krylov;

import java.util.Optional;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Scalar;

/**
 * Block Arnoldi, or PRIMA (Odabasioglu, Celik and Pileggi, 1998): the projection (V*EV, V*AV, V*B,
 * CV) on an orthonormal Krylov basis. It matches at least ⌊k/m⌋ moments. Without a filter it keeps
 * the passive structure E = E* ≥ 0, A + A* ≤ 0 and C = B*.
 *
 * @param order the number k of states to keep
 * @param point see {@link #pointFor}
 * @param filter see {@link ProcessRequest#filter}
 * @param stabilize see {@link ProcessRequest#stabilize}
 */
public record Arnoldi(
    int order, Optional<Scalar> point, Optional<LinearSystem> filter, boolean stabilize)
    implements ProcessRequest {
  /** Checks the order. */
  public Arnoldi {
    KrylovErrors.requireOrder(order);
  }

  /** Requests so many states, about the default point. */
  public static Arnoldi toOrder(int order) {
    return new Arnoldi(order, Optional.empty(), Optional.empty(), false);
  }

  /** Returns this request about another point. */
  public Arnoldi at(Scalar newPoint) {
    return new Arnoldi(order, Optional.of(newPoint), filter, stabilize);
  }

  /** Returns this request for the product of a filter and the system. */
  public Arnoldi filteredBy(LinearSystem newFilter) {
    return new Arnoldi(order, point, Optional.of(newFilter), stabilize);
  }

  /** Returns this request with the model's unstable poles reflected, or left as they are. */
  public Arnoldi stabilized(boolean reflect) {
    return new Arnoldi(order, point, filter, reflect);
  }
}
