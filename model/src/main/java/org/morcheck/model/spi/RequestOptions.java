package org.morcheck.model.spi;

import static java.util.Map.entry;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.morcheck.model.BadInputException;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Method;
import org.morcheck.model.MinimalRealization;
import org.morcheck.model.Rational;
import org.morcheck.model.Request;
import org.morcheck.model.Scalar;
import org.morcheck.model.SingularPerturbation;
import org.morcheck.model.Target;
import org.morcheck.model.balancing.CoprimeTruncation;
import org.morcheck.model.balancing.PositiveRealTruncation;
import org.morcheck.model.balancing.StochasticTruncation;
import org.morcheck.model.balancing.WeightedTruncation;
import org.morcheck.model.files.ModelFiles;
import org.morcheck.model.hankel.Feedthrough;
import org.morcheck.model.hankel.HankelApproximation;
import org.morcheck.model.hankel.HankelRequest;
import org.morcheck.model.hankel.Nehari;
import org.morcheck.model.hankel.PolynomialApproximation;
import org.morcheck.model.hankel.SuboptimalApproximation;
import org.morcheck.model.krylov.Arnoldi;
import org.morcheck.model.krylov.Awe;
import org.morcheck.model.krylov.Irka;
import org.morcheck.model.krylov.PadeViaLanczos;
import org.morcheck.model.krylov.RationalInterpolation;
import org.morcheck.model.truncation.ModalTruncation;
import org.morcheck.model.truncation.PoleSelection;
import org.morcheck.model.truncation.Region;

/**
 * The method flags of a command, and the request that they stand for.
 *
 * @param values by flag: true for a switch, an Integer, a Rational, a String, a model, or for
 *     {@code --point} an array of strings
 * @param loader reads a further model that a flag names
 */
public record RequestOptions(Map<String, Object> values, Function<String, LinearSystem> loader) {
  /** No flag is given. */
  public static final RequestOptions NONE =
      new RequestOptions(Map.of(), name -> ModelFiles.read(Path.of(name)));

  private static final Pattern NUMBER = Pattern.compile("[-+]?\\.?\\d[-+\\d.eEij/]*");

  private static final Map<Class<? extends Request>, Function<Reader, Request>> READERS =
      Map.ofEntries(
          entry(BalancedTruncation.class, in -> new BalancedTruncation(in.target(), in.margin())),
          entry(
              SingularPerturbation.class, in -> new SingularPerturbation(in.target(), in.margin())),
          entry(
              WeightedTruncation.class,
              in ->
                  new WeightedTruncation(
                      in.order(),
                      in.model("--input-weight"),
                      in.model("--output-weight"),
                      in.margin())),
          entry(CoprimeTruncation.class, in -> new CoprimeTruncation(in.target())),
          entry(
              StochasticTruncation.class, in -> new StochasticTruncation(in.target(), in.margin())),
          entry(PositiveRealTruncation.class, in -> new PositiveRealTruncation(in.target())),
          entry(ModalTruncation.class, in -> new ModalTruncation(in.selection())),
          entry(HankelApproximation.class, Reader::optimal),
          entry(PolynomialApproximation.class, Reader::polynomial),
          entry(SuboptimalApproximation.class, Reader::suboptimal),
          entry(Nehari.class, in -> new Nehari()),
          entry(Awe.class, in -> new Awe(in.order(), in.point())),
          entry(PadeViaLanczos.class, Reader::lanczos),
          entry(
              Arnoldi.class,
              in -> new Arnoldi(in.order(), in.point(), in.filter(), in.stabilize())),
          entry(RationalInterpolation.class, Reader::interpolation),
          entry(Irka.class, Reader::irka),
          entry(MinimalRealization.class, in -> new MinimalRealization()));

  /** Copies the map. */
  public RequestOptions {
    values = Map.copyOf(values);
  }

  /** Returns these options with a value for a flag, unless it has one. */
  public RequestOptions orElse(String flag, Object value) {
    Map<String, Object> more = new HashMap<>(values);
    more.putIfAbsent(flag, value);
    return new RequestOptions(more, loader);
  }

  /** Returns these options without a flag. */
  public RequestOptions without(String flag) {
    Map<String, Object> fewer = new HashMap<>(values);
    fewer.remove(flag);
    return new RequestOptions(fewer, loader);
  }

  /** Returns whether any of these flags is given. */
  public boolean has(String... flags) {
    return Stream.of(flags).anyMatch(values::containsKey);
  }

  /** Returns the value of a flag. */
  public <T> Optional<T> get(String flag, Class<T> type) {
    return Optional.ofNullable(values.get(flag)).map(type::cast);
  }

  /** Returns each {@code --point}, as it was written. */
  public List<String> points() {
    return get("--point", String[].class).map(List::of).orElse(List.of());
  }

  /** Refuses flags that a method would ignore, given its name and its own flags. */
  public void requireOnly(String method, Set<String> own) {
    List<String> foreign =
        values.keySet().stream().filter(flag -> !own.contains(flag)).sorted().toList();
    if (!foreign.isEmpty()) {
      String known = String.join(", ", new TreeSet<>(own));
      throw new BadInputException(
          "The method %s does not take %s. %s."
              .formatted(
                  method,
                  String.join(" or ", foreign),
                  own.isEmpty() ? "It has no flags" : "Its flags are " + known));
    }
    if (has("--order") && has("--tolerance")) {
      throw new BadInputException("Give --order or --tolerance, not both.");
    }
  }

  /** Returns what an engine is to do. */
  public Request toReduce(Method method) {
    return new Reader(this, method, Optional.empty()).request();
  }

  /** Returns what another tool's result of some order is held to: no more than the flags say. */
  public Request toJudge(Method method, int order) {
    return new Reader(this, method, Optional.of(order)).request();
  }

  /** Reads the parts of a request; {@code judgedOrder} is empty unless another tool is judged. */
  private record Reader(RequestOptions given, Method method, Optional<Integer> judgedOrder) {
    Request request() {
      return Objects.requireNonNull(READERS.get(method.requestType()), method.toString())
          .apply(this);
    }

    BadInputException needs(String flags) {
      return new BadInputException("The method " + method + " needs " + flags + ".");
    }

    Optional<Target> givenTarget() {
      return given
          .get("--tolerance", Rational.class)
          .map(Target::tolerance)
          .or(() -> givenOrder().map(Target::order));
    }

    Optional<Integer> givenOrder() {
      return given.get("--order", Integer.class).or(() -> judgedOrder);
    }

    Target target() {
      return givenTarget().orElseThrow(() -> needs("--order K or --tolerance T"));
    }

    int order() {
      return givenOrder().orElseThrow(() -> needs("--order K"));
    }

    Rational margin() {
      return given.get("--margin", Rational.class).orElse(Rational.ZERO);
    }

    PoleSelection selection() {
      Optional<String> region = given.get("--region", String.class);
      if (region.isPresent()) {
        if (given.has("--order", "--tolerance", "--dominant")) {
          throw new BadInputException(
              "--region chooses the poles by itself. Leave out --order, --tolerance and --dominant.");
        }
        return new PoleSelection.Inside(Region.parse(region.get()));
      }
      Target target =
          givenTarget().orElseThrow(() -> needs("--order K, --tolerance T or --region BOUNDS"));
      return judgedOrder.isPresent() && !given.has("--dominant")
          ? new PoleSelection.Unranked(target)
          : new PoleSelection.Dominant(target);
    }

    HankelRequest optimal() {
      return new HankelApproximation(target(), margin(), feedthrough());
    }

    HankelRequest suboptimal() {
      String remedy = "--level EPS, between two Hankel singular values. 'morcheck info' lists them";
      return new SuboptimalApproximation(
          given.get("--level", Rational.class).orElseThrow(() -> needs(remedy)),
          given.get("--contraction", String.class).map(this::numberOrModel),
          margin(),
          feedthrough());
    }

    LinearSystem numberOrModel(String text) {
      if (!NUMBER.matcher(text).matches()) {
        return given.loader.apply(text);
      }
      Matrix value = Matrix.of(1, 1, (row, column) -> Scalar.parse(text));
      return LinearSystem.of(Matrix.zeros(0, 0), Matrix.zeros(0, 1), Matrix.zeros(1, 0), value);
    }

    Request polynomial() {
      if (judgedOrder.isEmpty() && givenTarget().isPresent() == given.has("--level")) {
        throw needs("one of --order K, --tolerance T and --level EPS");
      }
      return new PolynomialApproximation(given.has("--level") ? suboptimal() : optimal());
    }

    Feedthrough feedthrough() {
      String name =
          given
              .get("--feedthrough", String.class)
              .orElse(judgedOrder.isPresent() ? "any" : "optimal");
      for (Feedthrough known : Feedthrough.values()) {
        if (known.name().equalsIgnoreCase(name)) {
          return known;
        }
      }
      throw new BadInputException(
          "There is no feedthrough '" + name + "'. Choose optimal, dilation or original.");
    }

    Optional<Scalar> point() {
      List<String> points = given.points();
      if (points.size() > 1 || points.stream().anyMatch(point -> point.contains(":"))) {
        throw new BadInputException(
            "This method takes one --point, without a count. For several, use --method rational.");
      }
      return points.stream().findFirst().map(Scalar::parse);
    }

    Optional<LinearSystem> filter() {
      return model("--filter");
    }

    Optional<LinearSystem> model(String flag) {
      return given
          .get(flag, Object.class)
          .map(
              value ->
                  value instanceof LinearSystem system
                      ? system
                      : given.loader.apply((String) value));
    }

    boolean stabilize() {
      return given.has("--stabilize");
    }

    Request lanczos() {
      Map<PadeViaLanczos.Variant, String> flags =
          Map.of(
              PadeViaLanczos.Variant.PLAIN_PROJECTION, "--plain-projection",
              PadeViaLanczos.Variant.NO_LOOK_AHEAD, "--no-look-ahead",
              PadeViaLanczos.Variant.NO_REBIORTHOGONALIZATION, "--no-rebiorthogonalize");
      Map<PadeViaLanczos.Variant, String> chosen = new EnumMap<>(flags);
      chosen.values().retainAll(given.values.keySet());
      return new PadeViaLanczos(order(), point(), filter(), stabilize(), chosen.keySet());
    }

    Request interpolation() {
      if (given.points().isEmpty()) {
        throw needs("--point S[:Q], once for each point, in place of an order");
      }
      return new RationalInterpolation(given.points().stream().map(Reader::counted).toList());
    }

    static RationalInterpolation.Point counted(String text) {
      String[] parts = text.split(":", 2);
      String count = parts.length == 1 ? "1" : parts[1];
      if (!count.matches("[0-9]{1,6}")) {
        throw new BadInputException(
            "In --point " + text + ", the count must be a whole number, as in 1+2i:3.");
      }
      return new RationalInterpolation.Point(Scalar.parse(parts[0]), Integer.parseInt(count));
    }

    Request irka() {
      return new Irka(
          order(),
          given.get("--convergence", Rational.class),
          given
              .get("--max-iterations", Integer.class)
              .map(OptionalInt::of)
              .orElse(OptionalInt.empty()));
    }
  }
}
