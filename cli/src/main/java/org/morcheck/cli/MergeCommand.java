package org.morcheck.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.morcheck.oracle.spi.Outcome;
import org.morcheck.reports.spi.OutcomeJson;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Joins the results of an audit's shards into the result of the whole audit. */
@Command(
    name = "merge",
    description = "Join the JSON results of an audit's shards.",
    footer = "  morcheck merge shard*.json --junit audit.xml --baseline baseline.json")
final class MergeCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "RESULT.json",
      arity = "1..*",
      description = "What 'audit --shard I/N --json' printed.")
  private List<Path> files;

  @Mixin private OutcomeOptions results;
  @Mixin private Output output;

  @Override
  public Integer call() {
    Outcome merged = Outcome.merge(files.stream().map(OutcomeJson::read).toList());
    return results.finish(merged, results.prepare(merged.plan(), merged.shard()), output);
  }
}
