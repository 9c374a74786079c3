package org.morcheck.model;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.morcheck.model.balancing.CoprimeTruncation;
import org.morcheck.model.balancing.PositiveRealTruncation;
import org.morcheck.model.balancing.StochasticTruncation;
import org.morcheck.model.balancing.WeightedTruncation;
import org.morcheck.model.hankel.HankelApproximation;
import org.morcheck.model.hankel.Nehari;
import org.morcheck.model.hankel.PolynomialApproximation;
import org.morcheck.model.hankel.SuboptimalApproximation;
import org.morcheck.model.krylov.Arnoldi;
import org.morcheck.model.krylov.Awe;
import org.morcheck.model.krylov.Irka;
import org.morcheck.model.krylov.PadeViaLanczos;
import org.morcheck.model.krylov.RationalInterpolation;
import org.morcheck.model.truncation.ModalTruncation;

/**
 * The table of reduction methods: for each request, its name, its options and the systems that it
 * takes. The engines and the judge key their own tables by {@link #requestType}.
 */
public enum Method {
  BT("bt", BalancedTruncation.class, "order tolerance margin"),
  SPA("spa", SingularPerturbation.class, "order tolerance margin"),
  MODAL("modal", ModalTruncation.class, "order tolerance region dominant"),
  HNA("hna", HankelApproximation.class, "order tolerance margin feedthrough"),
  HNA_POLY(
      "hna-poly",
      PolynomialApproximation.class,
      "order tolerance level margin feedthrough",
      Requirement.REAL,
      Requirement.SISO),
  HNA_SUB("hna-sub", SuboptimalApproximation.class, "level contraction margin feedthrough"),
  NEHARI("nehari", Nehari.class, ""),
  AWE("awe", Awe.class, "order point"),
  PVL(
      "pvl",
      PadeViaLanczos.class,
      "order point filter stabilize plain-projection no-look-ahead no-rebiorthogonalize"),
  ARNOLDI("arnoldi", Arnoldi.class, "order point filter stabilize"),
  RATIONAL("rational", RationalInterpolation.class, "point"),
  IRKA("irka", Irka.class, "order convergence max-iterations", Requirement.STABLE),
  MINREAL("minreal", MinimalRealization.class, ""),
  WEIGHTED("weighted", WeightedTruncation.class, "order margin input-weight output-weight"),
  COPRIME("coprime", CoprimeTruncation.class, "order tolerance"),
  STOCHASTIC("stochastic", StochasticTruncation.class, "order tolerance margin"),
  POSITIVE_REAL(
      "positive-real", PositiveRealTruncation.class, "order tolerance", Requirement.STABLE);

  /** What a method may demand of a system. */
  public enum Requirement {
    /** Every matrix is real. */
    REAL,
    /** There is one input and one output. */
    SISO,
    /** Every finite pole is stable. */
    STABLE
  }

  private final String label;
  private final Class<? extends Request> requestType;
  private final String options;

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable
  private final Set<Requirement> domain;

  Method(
      String label, Class<? extends Request> requestType, String options, Requirement... domain) {
    this.label = label;
    this.requestType = requestType;
    this.options = options;
    this.domain = Set.of(domain);
  }

  /**
   * Returns the method of a request.
   *
   * @throws BadInputException if the request is none of morcheck's
   */
  public static Method of(Request request) {
    return Arrays.stream(values())
        .filter(method -> method.requestType == request.getClass())
        .findFirst()
        .orElseThrow(() -> new BadInputException("There is no method '" + request.method() + "'."));
  }

  /** Returns the method with a name such as {@code hna-sub}, if there is one. */
  public static Optional<Method> named(String name) {
    return Arrays.stream(values()).filter(method -> method.label.equals(name)).findFirst();
  }

  /** Returns the class of the method's requests. */
  public Class<? extends Request> requestType() {
    return requestType;
  }

  /** Returns the method's own flags on the command line, such as {@code --order}. */
  public Set<String> options() {
    return Arrays.stream(options.split(" ", -1))
        .filter(option -> !option.isEmpty())
        .map(option -> "--" + option)
        .collect(Collectors.toUnmodifiableSet());
  }

  /** Returns what the method demands of a system; nothing, if it takes them all. */
  public Set<Requirement> domain() {
    return domain;
  }

  /** Returns the name on the command line. */
  @Override
  public String toString() {
    return label;
  }
}
