package org.morcheck.model.truncation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.morcheck.model.Details;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;

/**
 * What modal truncation saw. Both lists run from the most dominant mode down.
 *
 * @param kept the modes of the reduced model
 * @param dropped the others
 */
public record ModalDetails(List<Mode> kept, List<Mode> dropped) implements Details {
  /** Copies the lists. */
  public ModalDetails {
    kept = List.copyOf(kept);
    dropped = List.copyOf(dropped);
  }

  /** Returns the a-priori bound on the H∞ error; infinite if a dropped pole is not stable. */
  public Rational errorBound() {
    return ModeRanking.errorBound(dropped);
  }

  /** Returns the poles of the reduced model, mode by mode. */
  public List<Scalar> keptPoles() {
    return kept.stream().flatMap(mode -> mode.poles().stream()).toList();
  }

  @Override
  public Map<String, Object> summary() {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("errorBound", errorBound());
    facts.put("poles", keptPoles());
    return facts;
  }
}
