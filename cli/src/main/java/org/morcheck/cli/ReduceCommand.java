package org.morcheck.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Precision;
import org.morcheck.model.Projection;
import org.morcheck.model.Reduction;
import org.morcheck.model.Request;
import org.morcheck.model.files.ModelFiles;
import org.morcheck.properties.Judgement;
import org.morcheck.reports.spi.ReductionPage;
import org.morcheck.reports.spi.TextTable;
import org.morcheck.reports.spi.Verdicts;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Reduces a model, and judges the result if asked. */
@Command(
    name = "reduce",
    description = "Reduce a model, and check the result against the reference.",
    footer = {
      "  morcheck reduce gallery:butterworth-20 --method bt --order 8 --check --report page.html",
      "  morcheck reduce model.mat --method spa --tolerance 1e-3 --out reduced.mat"
    })
final class ReduceCommand implements Callable<Integer> {
  private static final int SHOWN_DIGITS = 8;

  @Parameters(paramLabel = "MODEL", description = ModelInput.MODEL_HELP)
  private String modelName;

  @Mixin private MethodOptions method;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write the result; the extension picks the format.")
  private @Nullable Path file;

  @Option(
      names = "--projection",
      paramLabel = "FILE",
      description = "Write the bases Z and V that project the model to the result.")
  private @Nullable Path projectionFile;

  @Option(
      names = "--check",
      description = "Judge the result against the reference; --report implies it.")
  private boolean check;

  @Mixin private GramiansOption gramians;
  @Mixin private EffortOption effort;
  @Mixin private ReportOption report;
  @Mixin private ProofOption proof;
  @Mixin private ModelInput input;
  @Mixin private EngineOptions engineOptions;
  @Mixin private Output output;

  @Override
  public Integer call() {
    method.validate();
    Precision precision = engineOptions.precision();
    Stream.of(file, projectionFile).filter(Objects::nonNull).forEach(ModelFiles::checkWritable);
    if (file != null
        && projectionFile != null
        && file.toAbsolutePath().normalize().equals(projectionFile.toAbsolutePath().normalize())) {
      throw new BadInputException("--out and --projection name the same file. Give each its own.");
    }
    report.checkWritable();
    LinearSystem system = input.load(modelName);
    proof.checkPossible(system);
    Request request = method.toReduce(name -> input.loadBeside(name, system));

    Reduction reduction;
    Optional<Judgement> judgement = Optional.empty();
    Runnable writePage = () -> {};
    try (TerminalProgress progress = new TerminalProgress()) {
      reduction =
          reduce(engineOptions.engine(progress).withGramians(gramians.form()), system, request);
      proof.find(progress, system, reduction, request, file);
      if (check || report.isAsked()) {
        Judgement verdicts = effort.judge(precision, progress).judge(system, reduction, request);
        writePage =
            report.prepare(
                new ReductionPage(
                    modelName,
                    request.method(),
                    system,
                    reduction.model(),
                    verdicts,
                    precision,
                    proof.found()),
                progress);
        judgement = Optional.of(verdicts);
      }
    }
    reduction.notices().forEach(output::notice);
    if (projectionFile != null) {
      Map<String, Matrix> bases = bases(reduction);
      output.save(projectionFile, path -> ModelFiles.writeMatrices(bases, path, precision));
    }
    output.save(file, path -> ModelFiles.write(reduction.model(), path, precision));
    output.save(writePage);
    print(system, reduction, judgement, precision);
    return judgement.map(verdicts -> ExitCode.of(verdicts.verdict())).orElse(ExitCode.DONE);
  }

  private static Reduction reduce(Engine engine, LinearSystem system, Request request) {
    try {
      return engine.reduce(system, request);
    } catch (BadInputException refusal) {
      throw DiscreteTimeHint.addTo(refusal, system);
    }
  }

  private Map<String, Matrix> bases(Reduction reduction) {
    Projection projection =
        reduction
            .projection()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "This result of "
                            + method.method()
                            + " is no projection of the model. Leave out --projection; for one input and one output, 'morcheck embed' finds bases for any reduced model with the same D."));
    return new TreeMap<>(Map.of("Z", projection.z(), "V", projection.v()));
  }

  private void print(
      LinearSystem system,
      Reduction reduction,
      Optional<Judgement> judgement,
      Precision precision) {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("method", method.method());
    facts.put("states", system.states());
    facts.put("order", reduction.order());
    facts.putAll(reduction.details().summary());
    reduction.lowRank().ifPresent(iteration -> facts.putAll(iteration.summary()));
    TextTable table = new TextTable();
    facts.forEach((key, value) -> table.add(key, Output.text(value, SHOWN_DIGITS)));
    judgement.map(Verdicts::json).ifPresent(facts::putAll);
    proof.result(
        output,
        facts,
        precision,
        () -> table + judgement.map(verdicts -> "\n" + Verdicts.text(verdicts)).orElse(""));
  }
}
