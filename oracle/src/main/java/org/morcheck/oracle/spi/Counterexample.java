package org.morcheck.oracle.spi;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.morcheck.oracle.Problem;
import org.morcheck.properties.Check;

/**
 * The smallest failing problem that was found.
 *
 * @param states its number of states
 * @param order the order that it was reduced to
 * @param origin the try and family that it was shrunk from, or that it is a saved case
 * @param finding the violated check, or on request an undecided one
 * @param file where it is saved, if it is
 * @param replay the command that runs it again, if there is one
 */
public record Counterexample(
    int states,
    int order,
    String origin,
    Check finding,
    Optional<String> file,
    Optional<String> replay) {
  /** Describes a problem. */
  public Counterexample(Problem problem, String origin, Check finding, Optional<Path> file) {
    this(
        problem.system().states(),
        problem.order(),
        origin,
        finding,
        file.map(Path::toString),
        Optional.empty());
  }

  /** Returns the family that it was shrunk from, or that it is a saved case. */
  public String family() {
    return origin.replaceFirst(".*family ", "");
  }

  /** Returns whether this stands for a check that failed in the same way on the same family. */
  public boolean covers(Check check, String otherFamily) {
    return finding.property().equals(check.property())
        && finding.verdict() == check.verdict()
        && family().equals(otherFamily);
  }

  Counterexample with(Check newFinding, Optional<String> newFile) {
    return new Counterexample(states, order, origin, newFinding, newFile, replay);
  }

  Counterexample withReplay(UnaryOperator<String> commandForFile) {
    return new Counterexample(states, order, origin, finding, file, file.map(commandForFile));
  }
}
