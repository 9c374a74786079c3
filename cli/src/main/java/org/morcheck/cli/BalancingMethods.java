package org.morcheck.cli;

import java.util.Map;
import java.util.Set;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.Request;
import org.morcheck.model.SingularPerturbation;

/** Balanced truncation and singular perturbation, which have no flags but the shared ones. */
final class BalancingMethods implements MethodFamily {
  @Override
  public Map<String, Set<String>> flagsByMethod() {
    Set<String> flags = Set.of("--order", "--tolerance", "--margin");
    return Map.of("bt", flags, "spa", flags);
  }

  @Override
  public Request request(MethodChoice choice) {
    return choice.method().equals("bt")
        ? new BalancedTruncation(choice.target(), choice.margin())
        : new SingularPerturbation(choice.target(), choice.margin());
  }
}
