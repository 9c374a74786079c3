package org.morcheck.oracle.spi;

import org.morcheck.model.BadInputException;

/**
 * What decides the systems of a campaign. Two results can be merged or compared only if their plans
 * are equal.
 *
 * @param method the method's name, with any choice that changes its claims
 * @param scope the text of the scope
 * @param seed decides the systems
 * @param tries how many systems the whole campaign has, over all its shards
 * @param keepGoing whether it goes on after a violation
 */
public record Plan(String method, String scope, long seed, long tries, boolean keepGoing) {
  /** Refuses a campaign that would hold vacuously. */
  public Plan {
    if (tries < 1) {
      throw new BadInputException("The number of tries is " + tries + ". Choose 1 or more.");
    }
  }

  /** Returns the method's name without its flags. */
  public String methodName() {
    return method.split(" ", 2)[0];
  }

  /** Returns whether the method reduces to an order that the problem sets. */
  public boolean hasOrder() {
    return AuditedMethod.NAMES.contains(methodName()) && AuditedMethod.of(methodName()).hasOrder();
  }
}
