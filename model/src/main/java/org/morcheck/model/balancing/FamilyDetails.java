package org.morcheck.model.balancing;

import java.util.LinkedHashMap;
import java.util.Map;
import org.morcheck.model.Details;
import org.morcheck.model.HankelValues;
import org.morcheck.model.Rational;

/**
 * What a balancing method with gramians P and Q of its own saw.
 *
 * @param values √λ(PQ), for the part that was reduced
 * @param keptStates the unstable states, and those inside the margin, that were kept as they were
 * @param errorBound the a-priori bound in the method's own measure; infinite if there is none
 * @param lostStability how many poles of the reduced stable part are not stable, which takes two
 *     weights
 */
public record FamilyDetails(
    HankelValues values, int keptStates, Rational errorBound, int lostStability)
    implements Details {
  @Override
  public Map<String, Object> summary() {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("errorBound", errorBound);
    facts.put("keptStates", keptStates);
    if (lostStability > 0) {
      facts.put("newUnstablePoles", lostStability);
    }
    return facts;
  }
}
