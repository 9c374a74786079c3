package org.morcheck.cli;

import java.util.Iterator;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Method;
import org.morcheck.model.Request;
import org.morcheck.model.spi.RequestOptions;
import org.morcheck.oracle.spi.AuditedMethod;
import org.morcheck.oracle.spi.Quantity;
import org.morcheck.properties.spi.FinitePoles;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that choose a method, and the request that they stand for. */
final class MethodOptions {
  static final String METHOD_HELP =
      "One of ${COMPLETION-CANDIDATES}. For verify and audit, also hsv, h2, hinf, poles or gramians.";

  @Option(
      names = "--method",
      required = true,
      paramLabel = "M",
      description = METHOD_HELP,
      completionCandidates = Names.class)
  private String name = "";

  @Mixin private MethodFlags flags;

  /** The names of the methods, for the help. */
  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Stream.of(Method.values()).map(Method::toString).iterator();
    }
  }

  String method() {
    return name;
  }

  /** Refuses an unknown method, and flags that the method would ignore. */
  void validate() {
    flags.given(RequestOptions.NONE.loader()).requireOnly(name, chosen().options());
  }

  /** Returns what an engine is to do. */
  Request toReduce(Function<String, LinearSystem> loader) {
    return flags.given(loader).toReduce(chosen());
  }

  /**
   * Returns the finite poles of a model; the methods that expand about points count every state.
   */
  int orderOf(LinearSystem original, LinearSystem reduced) {
    return chosen().options().contains("--point")
        ? reduced.states()
        : FinitePoles.count(original, reduced);
  }

  /** Returns what another tool's result is held to; its order counts unless a flag is given. */
  Request toJudge(int reducedOrder, Function<String, LinearSystem> loader) {
    return flags.given(loader).toJudge(chosen(), reducedOrder);
  }

  /** Returns the analysis that is named in place of a method, if one is; it takes no flags. */
  Optional<Quantity> quantity() {
    return Quantity.named(name)
        .flatMap(
            found -> new AuditedMethod(name, flags.given(RequestOptions.NONE.loader())).quantity());
  }

  private Method chosen() {
    String message =
        "There is no method '" + name + "'. Choose from " + String.join(", ", new Names()) + ".";
    return Method.named(name).orElseThrow(() -> new BadInputException(message));
  }
}
