package org.morcheck.oracle.internal.audit;

import java.util.List;
import net.jqwik.api.Shrinkable;
import org.morcheck.oracle.Family;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.internal.generate.Recipe;
import org.morcheck.properties.Judgement;

/**
 * One generated problem of a campaign, with the verdicts on the subject's answer.
 *
 * @param index its place in the campaign, from zero
 * @param recipe what it was drawn from
 * @param symmetries those that it was tried under
 * @param problem the problem
 * @param judgement the verdicts
 */
public record Try(
    long index,
    Shrinkable<Recipe> recipe,
    List<Symmetry> symmetries,
    Problem problem,
    Judgement judgement) {
  /** Returns the family of its system. */
  public Family family() {
    return recipe.value().family();
  }

  /** Returns its number and family, in words. */
  public String origin() {
    return "try " + (index + 1) + ", family " + family();
  }
}
