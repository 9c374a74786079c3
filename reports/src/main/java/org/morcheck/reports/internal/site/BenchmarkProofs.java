package org.morcheck.reports.internal.site;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.oracle.spi.ShellText;
import org.morcheck.properties.Verdict;
import org.morcheck.prover.Prover;
import org.morcheck.reports.internal.models.Benchmark;
import org.morcheck.reports.internal.models.Published;
import org.morcheck.reports.internal.page.Line;

/** Proves the figures of ours that a small benchmark's published ones are graded against. */
final class BenchmarkProofs {
  /** Beyond this size a proof would add more than ten seconds to the report. */
  private static final int MOST_STATES = 100;

  private BenchmarkProofs() {}

  /** Returns a sentence on what is proved, with the commands, unless nothing is. */
  static Optional<Line> prove(Benchmark model, Path path, int referenceStates) {
    List<Published> provable =
        model.published().stream().filter(figures -> !figures.quantity().equals("mag")).toList();
    LinearSystem system = model.system().orElse(null);
    if (system == null
        || provable.isEmpty()
        || !system.isReal()
        || Math.max(system.states(), Math.max(system.inputs(), system.outputs()))
            > Math.min(MOST_STATES, referenceStates)) {
      return Optional.empty();
    }
    boolean gain = provable.stream().anyMatch(figures -> figures.quantity().equals("hinf"));
    ProofNote proof =
        new ProofNote(
            Prover.create().only(true, gain).prove(system),
            "info "
                + ShellText.quote(path.toString())
                + (system.isDiscrete() ? " --dt " + system.sampleTime() : "")
                + (gain ? "" : " --only hsv"));
    List<String> parts =
        provable.stream().flatMap(figures -> confirmed(figures, proof).stream()).toList();
    return parts.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Line.EMPTY
                .marked(Verdict.HOLDS, "Proved")
                .text(" to 15 digits, of our own figures: " + String.join(", ", parts) + ". ")
                .and(proof.commands()));
  }

  private static Optional<String> confirmed(Published figures, ProofNote proof) {
    List<Rational> ours = figures.ours();
    if (!figures.quantity().equals("hsv")) {
      return Optional.of(figures.quantity())
          .filter(norm -> !ours.get(0).isInfinite() && proof.confirms(norm, ours.get(0)));
    }
    long leading =
        IntStream.range(0, ours.size())
            .takeWhile(k -> proof.confirms("hsv[" + (k + 1) + "]", ours.get(k)))
            .count();
    return leading == 0
        ? Optional.empty()
        : Optional.of("the first " + leading + " of " + ours.size() + " hsv");
  }
}
