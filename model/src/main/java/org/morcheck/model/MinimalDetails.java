package org.morcheck.model;

import java.util.Map;

/**
 * What the search for a minimal realisation found.
 *
 * @param removedStates how many states fewer the result has than the original
 */
public record MinimalDetails(int removedStates) implements Details {
  @Override
  public Map<String, Object> summary() {
    return Map.of("removedStates", removedStates);
  }
}
