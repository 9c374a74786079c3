package org.morcheck.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Scalar;
import org.morcheck.model.hankel.Feedthrough;
import org.morcheck.oracle.internal.audit.AuditedMethod;
import org.morcheck.oracle.internal.audit.Campaign;
import org.morcheck.oracle.internal.audit.CaseFolder;
import org.morcheck.oracle.internal.audit.Examiner;
import org.morcheck.oracle.internal.audit.Outcome;
import org.morcheck.oracle.internal.audit.Shard;
import org.morcheck.oracle.internal.audit.ShellText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs generated systems through reduction code, and hands back the smallest failing one. */
@Command(
    name = "audit",
    description = "Test reduction code on generated systems, and shrink any failure.",
    footer = {
      "  morcheck audit --method bt --command 'python3 reduce.py {in} {out}' --tries 200",
      "  morcheck audit --method hna --everything --tries 10000 --shard 2/8 --json > shard2.json"
    })
final class AuditCommand implements Callable<Integer> {
  @Option(
      names = "--method",
      required = true,
      paramLabel = "M",
      description = MethodOptions.METHOD_HELP)
  private String methodName = "";

  @Option(
      names = "--feedthrough",
      paramLabel = "KIND",
      description =
          "For the hna methods: hold the subject to the optimal, dilation or original feedthrough.")
  private Feedthrough feedthrough = Feedthrough.ANY;

  @Option(
      names = "--point",
      paramLabel = "S",
      description = "For awe, pvl, arnoldi and rational: this point, not generated ones.")
  private @Nullable Scalar point;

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
      description = "Count every violation, rather than stop at the first.")
  private boolean keepGoing;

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
    AuditedMethod method = new AuditedMethod(methodName, feedthrough, Optional.ofNullable(point));
    Shard shard = Shard.parse(shardText);
    CaseFolder cases = new CaseFolder(folder, method);
    Campaign campaign =
        new Campaign(
            new Examiner(subject.subject(method), method),
            scope.scope(),
            seed,
            tries,
            keepGoing,
            Optional.of(cases));
    Optional<Outcome> baseline = results.prepare(campaign.plan(), shard);
    Outcome outcome;
    try (TerminalProgress progress = new TerminalProgress()) {
      outcome =
          replayed.isEmpty()
              ? campaign.run(shard, threads, progress)
              : campaign.replay(replayed, shard);
    }
    return results.finish(outcome.withReplay(this::replayCommand), baseline, output);
  }

  private String replayCommand(String file) {
    List<String> words =
        new ArrayList<>(
            List.of(
                System.getProperty("morcheck.launcher", "morcheck"),
                "audit",
                "--method",
                methodName));
    if (feedthrough != Feedthrough.ANY) {
      words.addAll(List.of("--feedthrough", feedthrough.toString()));
    }
    if (point != null) {
      words.add("--point=" + point);
    }
    words.addAll(subject.replayFlags());
    words.addAll(scope.replayFlags());
    words.addAll(List.of("--replay", file));
    return words.stream().map(ShellText::quote).collect(Collectors.joining(" "));
  }
}
