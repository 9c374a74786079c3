package org.morcheck.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.files.ModelFiles;
import org.morcheck.model.files.ReadOptions;
import org.morcheck.oracle.Gallery;
import org.morcheck.oracle.Scope;
import org.morcheck.oracle.spi.AuditedMethod;
import org.morcheck.oracle.spi.Campaign;
import org.morcheck.oracle.spi.Outcome;
import org.morcheck.oracle.spi.Shard;
import org.morcheck.oracle.spi.ShellText;
import org.morcheck.oracle.spi.Subject;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs generated systems through reduction code, and hands back the smallest failing one. */
@Command(
    name = "audit",
    description = "Test reduction code on generated systems, and shrink any failure.",
    footer = {
      "  morcheck audit --method bt --command 'python3 reduce.py {in} {out}' --tries 200",
      "  morcheck audit --method bt --worker 'python3 -m morcheck mylib:truncate' --keep-going",
      "  morcheck audit --method hna --everything --tries 10000 --shard 2/8 --json > shard2.json"
    })
final class AuditCommand implements Callable<Integer> {
  @Option(
      names = "--method",
      required = true,
      paramLabel = "M",
      description = MethodOptions.METHOD_HELP,
      completionCandidates = MethodOptions.Names.class)
  private String methodName = "";

  @Mixin private MethodFlags flags;

  @Mixin private SubjectOptions subject;

  @Option(
      names = "--tries",
      paramLabel = "N",
      description = "The number of systems, over all shards (default: 100).")
  private long tries = 100;

  @Option(names = "--seed", paramLabel = "S", description = "Decides the systems (default: 1).")
  private long seed = 1;

  @Option(
      names = "--save",
      paramLabel = "DIR",
      description =
          "Where counterexamples are saved; those already there run first (default: morcheck-cases).")
  private Path folder = Path.of("morcheck-cases");

  @Option(
      names = "--replay",
      paramLabel = "FILE",
      description = "Run this saved case, and generate none.")
  private List<Path> replayed = new ArrayList<>();

  @Option(
      names = "--keep-going",
      description = "Count every violation, and save one shrunk case for each property and family.")
  private boolean keepGoing;

  @Option(
      names = "--save-undecided",
      description = "Save shrunk undecided cases too, in DIR/undecided; they do not run first.")
  private boolean saveUndecided;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Run one of N parts; 'morcheck merge' joins their JSON results.")
  private String shardText = "1/1";

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Runs at a time (default: one for each core).")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Mixin private ScopeOptions scope;
  @Mixin private OutcomeOptions results;
  @Mixin private Output output;

  @Override
  public Integer call() {
    if (threads < 1) {
      throw new BadInputException("The number of threads is " + threads + ". Choose 1 or more.");
    }
    Map<String, LinearSystem> models = new ConcurrentHashMap<>();
    AuditedMethod method =
        new AuditedMethod(
            methodName, flags.given(name -> models.computeIfAbsent(name, this::load)));
    Shard shard = Shard.parse(shardText);
    Optional<Outcome> baseline;
    Outcome outcome;
    try (Subject tested = subject.subject(method, threads);
        TerminalProgress progress = new TerminalProgress()) {
      Campaign campaign =
          new Campaign(
              tested,
              method,
              scope.scope(),
              seed,
              tries,
              keepGoing,
              Optional.of(folder),
              saveUndecided);
      baseline = results.prepare(campaign.plan(), shard);
      outcome =
          replayed.isEmpty()
              ? campaign.run(shard, threads, progress)
              : campaign.replay(replayed, shard);
    }
    return results.finish(
        outcome.withReplay(file -> replayCommand(method, file)), baseline, output);
  }

  /**
   * Reads a filter or a contraction, in the time of the generated systems unless it names its own.
   */
  private LinearSystem load(String name) {
    Rational sampleTime =
        scope.scope().timeKind() == Scope.Time.DISCRETE ? Rational.ONE : Rational.ZERO;
    return name.startsWith("gallery:")
        ? Gallery.get(name.substring("gallery:".length()))
        : ModelFiles.read(Path.of(name), ReadOptions.defaults().withDefaultSampleTime(sampleTime));
  }

  private String replayCommand(AuditedMethod method, String file) {
    List<String> words =
        new ArrayList<>(
            List.of(
                System.getProperty("morcheck.launcher", "morcheck"),
                "audit",
                "--method",
                methodName));
    words.addAll(method.flags());
    words.addAll(subject.replayFlags());
    words.addAll(scope.replayFlags());
    words.addAll(List.of("--replay", file));
    return words.stream().map(ShellText::quote).collect(Collectors.joining(" "));
  }
}
