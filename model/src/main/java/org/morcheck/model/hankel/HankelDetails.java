package org.morcheck.model.hankel;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.morcheck.model.Details;
import org.morcheck.model.HankelValues;
import org.morcheck.model.Rational;

/** What a Hankel-norm method saw. */
public final class HankelDetails implements Details {
  private final HankelValues hankelValues;
  private final int keptStates;
  private final Rational level;
  private final Rational errorBound;
  private final Optional<Rational> refinedBound;
  private final Supplier<Dilation> dilation;

  /** Takes what the methods of the same names return; the dilation is built on demand. */
  public HankelDetails(
      HankelValues hankelValues,
      int keptStates,
      Rational level,
      Rational errorBound,
      Optional<Rational> refinedBound,
      Supplier<Dilation> dilation) {
    this.hankelValues = hankelValues;
    this.keptStates = keptStates;
    this.level = level;
    this.errorBound = errorBound;
    this.refinedBound = refinedBound;
    this.dilation = dilation;
  }

  /** Returns the Hankel singular values of the part that was reduced. */
  public HankelValues hankelValues() {
    return hankelValues;
  }

  /** Returns how many unstable states, and states inside the margin, were kept as they were. */
  public int keptStates() {
    return keptStates;
  }

  /** Returns ε, which bounds the Hankel norm of the error; σₖ₊₁ for an optimal approximant. */
  public Rational level() {
    return level;
  }

  /** Returns the a-priori bound on the peak gain of the error; see {@link Feedthrough}. */
  public Rational errorBound() {
    return errorBound;
  }

  /** Returns ε + Σσᵢ(Ĥ₋), the tighter bound that comes with the optimal feedthrough. */
  public Optional<Rational> refinedBound() {
    return refinedBound;
  }

  /**
   * Builds the dilation.
   *
   * @throws org.morcheck.model.NoAnswerException if, in discrete time, it has a pole at infinity
   */
  public Dilation dilation() {
    return dilation.get();
  }

  @Override
  public Map<String, Object> summary() {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("level", level);
    facts.put("errorBound", errorBound);
    refinedBound.ifPresent(bound -> facts.put("refinedBound", bound));
    facts.put("keptStates", keptStates);
    return facts;
  }
}
