package org.morcheck.cli;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.spi.RequestOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that belong to one method or another. They are read by name, not by field. */
@Command
final class MethodFlags {
  @Spec private CommandSpec flags;

  @Option(
      names = "--order",
      paramLabel = "K",
      description = "The states of the result, kept unstable ones included.")
  @Nullable Integer order;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description =
          "Take the lowest order whose bound on the H-infinity error is at most T. For coprime,"
              + " stochastic and positive-real, the error is in the method's own measure.")
  @Nullable Rational tolerance;

  @Option(
      names = "--margin",
      paramLabel = "X",
      description = "Keep poles within X of the stability boundary, like unstable ones.")
  @Nullable Rational margin;

  @Option(
      names = "--input-weight",
      paramLabel = "MODEL",
      description =
          "For weighted: a stable filter before the inputs, large where accuracy matters.")
  @Nullable String inputWeight;

  @Option(
      names = "--output-weight",
      paramLabel = "MODEL",
      description =
          "For weighted: such a filter after the outputs. With both, the result may be unstable.")
  @Nullable String outputWeight;

  @Option(
      names = "--feedthrough",
      paramLabel = "D",
      description =
          "The constant term of hna, hna-poly and hna-sub: optimal, dilation or original. reduce"
              + " takes optimal, which halves the error bound; verify assumes none of them.")
  @Nullable String feedthrough;

  @Option(
      names = "--level",
      paramLabel = "EPS",
      description = "The Hankel error to allow, in place of an order (hna-sub, hna-poly).")
  @Nullable Rational level;

  @Option(
      names = "--contraction",
      paramLabel = "DELTA",
      description =
          "Selects among the solutions of hna-sub: a number from -1 to 1, which scales the identity,"
              + " or a model with no stable pole and a gain of at most 1.")
  @Nullable String contraction;

  @Option(
      names = "--point",
      paramLabel = "S[:Q]",
      description =
          "The expansion point of awe, pvl or arnoldi, such as 2.5, 1+2i or inf (default: 0, or 1"
              + " in discrete time). For rational, repeat it: Q vectors on each side match 2Q"
              + " moments (default Q: 1).")
  String @Nullable [] points;

  @Option(
      names = "--filter",
      paramLabel = "MODEL",
      description = "For pvl and arnoldi: match the moments of this filter times the model.")
  @Nullable String filter;

  @Option(
      names = "--stabilize",
      description = "For pvl and arnoldi: reflect unstable poles, keeping the gain.")
  boolean stabilize;

  @Option(
      names = "--plain-projection",
      description = "For pvl: project the model itself, which matches fewer moments.")
  boolean plainProjection;

  @Option(names = "--no-look-ahead", description = "For pvl: divide by every pivot, however small.")
  boolean noLookAhead;

  @Option(names = "--no-rebiorthogonalize", description = "For pvl: keep to the short recurrences.")
  boolean shortRecurrences;

  @Option(
      names = "--convergence",
      paramLabel = "X",
      description =
          "For irka: the relative movement of the points at which it stops (default: what the"
              + " precision allows).")
  @Nullable Rational convergence;

  @Option(
      names = "--max-iterations",
      paramLabel = "N",
      description = "For irka: the most steps from one start (default: 50 for each digit).")
  @Nullable Integer maxIterations;

  @Option(
      names = "--region",
      paramLabel = "BOUNDS",
      description =
          "modal: keep the poles in a region, such as 're>-2,abs<100', in place of an order.")
  @Nullable String region;

  @Option(
      names = "--dominant",
      description =
          "modal: hold another tool's model to the most dominant modes, which reduce always keeps.")
  boolean dominant;

  /** Returns those that are given. */
  RequestOptions given(Function<String, LinearSystem> loader) {
    Map<String, Object> values = new HashMap<>();
    for (OptionSpec flag : flags.options()) {
      Object value = flag.getValue();
      if (value != null && !value.equals(false)) {
        values.put(flag.longestName(), value);
      }
    }
    return new RequestOptions(values, loader);
  }
}
