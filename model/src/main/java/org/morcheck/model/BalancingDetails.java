package org.morcheck.model;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What balanced truncation or singular perturbation saw.
 *
 * @param hankelValues those of the part that was reduced
 * @param keptStates the unstable states, and those inside the margin, that were kept as they were
 * @param errorBound the a-priori bound on the H∞ error
 */
public record BalancingDetails(HankelValues hankelValues, int keptStates, Rational errorBound)
    implements Details {
  @Override
  public Map<String, Object> summary() {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("errorBound", errorBound);
    facts.put("keptStates", keptStates);
    return facts;
  }
}
