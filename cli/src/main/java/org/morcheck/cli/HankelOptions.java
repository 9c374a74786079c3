package org.morcheck.cli;

import java.util.Map;
import java.util.Set;
import org.morcheck.model.Request;
import picocli.CommandLine.Command;

/** The flags of the Hankel methods. */
@Command
final class HankelOptions implements MethodFamily {
  @Override
  public Map<String, Set<String>> flagsByMethod() {
    return Map.of();
  }

  @Override
  public Request request(MethodChoice choice) {
    throw new UnsupportedOperationException(choice.method());
  }
}
