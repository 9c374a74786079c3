package org.morcheck.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What the low-rank iteration saw. Each list has the controllability gramian first, and the
 * observability gramian second.
 *
 * @param shifts the sparse factorisations that it took
 * @param columns those of each gramian's factor
 * @param residuals of each Lyapunov or Stein equation, relative to its constant term, with the
 *     states scaled; measured on random vectors
 * @param intermediateOrder the states of the {@link IntermediateModel}
 * @param intermediateError an estimate of that model's H∞ error
 */
public record LowRankDetails(
    int shifts,
    List<Integer> columns,
    List<Rational> residuals,
    int intermediateOrder,
    Rational intermediateError)
    implements Details {
  /** Copies the lists. */
  public LowRankDetails {
    columns = List.copyOf(columns);
    residuals = List.copyOf(residuals);
  }

  @Override
  public Map<String, Object> summary() {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("gramians", GramianForm.LOW_RANK.toString());
    facts.put("shifts", shifts);
    facts.put("columns", columns);
    facts.put("residuals", residuals);
    facts.put("intermediateOrder", intermediateOrder);
    facts.put("intermediateError", intermediateError);
    return facts;
  }
}
