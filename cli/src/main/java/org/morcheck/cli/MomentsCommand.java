package org.morcheck.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Precision;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.SinglePointRequest;
import org.morcheck.reports.spi.TextTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints the moments of a model at a point. */
@Command(
    name = "moments",
    description = "Print the moments of H - D at a point, or its Markov parameters.",
    footer = {
      "  morcheck moments model.mat --point 1+2i --count 6",
      "  morcheck moments model.mat --point inf --engine reference --json"
    })
final class MomentsCommand implements Callable<Integer> {
  @Parameters(paramLabel = "MODEL", description = ModelInput.MODEL_HELP)
  private String modelName;

  @Option(
      names = "--point",
      paramLabel = "S",
      description = "Such as 2.5, 1+2i or inf (default: 0, or 1 in discrete time).")
  private @Nullable String point;

  @Option(names = "--count", paramLabel = "N", description = "How many moments (default: 4).")
  private int count = 4;

  @Mixin private ModelInput input;
  @Mixin private EngineOptions engineOptions;
  @Mixin private Output output;

  @Override
  public Integer call() {
    Precision precision = engineOptions.precision();
    LinearSystem system = input.load(modelName);
    Scalar place = point == null ? SinglePointRequest.steadyState(system) : Scalar.parse(point);
    List<Matrix> moments;
    try (TerminalProgress progress = new TerminalProgress()) {
      moments = engineOptions.engine(progress).krylov().moments(system, place, count);
    }
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("point", place);
    facts.put("moments", moments.stream().map(MomentsCommand::rows).toList());
    output.result(facts, precision, () -> text(moments, precision));
    return ExitCode.DONE;
  }

  private static List<List<Scalar>> rows(Matrix matrix) {
    return IntStream.range(0, matrix.rows())
        .mapToObj(
            i -> IntStream.range(0, matrix.columns()).mapToObj(j -> matrix.get(i, j)).toList())
        .toList();
  }

  private static String text(List<Matrix> moments, Precision precision) {
    TextTable table = new TextTable();
    table.add("moment", "output", "from each input");
    for (int index = 0; index < moments.size(); index++) {
      List<List<Scalar>> rows = rows(moments.get(index));
      for (int row = 0; row < rows.size(); row++) {
        table.add(
            String.valueOf(index),
            String.valueOf(row + 1),
            Output.text(rows.get(row), precision.digits()));
      }
    }
    return table.toString();
  }
}
