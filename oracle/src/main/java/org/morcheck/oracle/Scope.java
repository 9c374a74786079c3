package org.morcheck.oracle;

import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.oracle.internal.generate.ShrinkableProblem;

/**
 * What the generated systems may be like. It is immutable: each method returns a changed copy.
 *
 * <pre>{@code
 * @Provide Arbitrary<Problem> problems() { return Scope.standard().siso().problems(); }
 * }</pre>
 */
public final class Scope {
  /** The kinds of time. */
  public enum Time {
    CONTINUOUS,
    DISCRETE,
    BOTH
  }

  private static final int MAX_STATES = 200;
  private static final int MAX_DIFFICULTY = 12;

  private Set<Family> families = EnumSet.range(Family.GENERIC, Family.PASSIVE);
  private int maxStates = 8;
  private int maxChannels = 3;
  private int difficulty = 2;
  private Time time = Time.CONTINUOUS;
  private boolean square;
  private boolean feedthrough = true;
  private boolean extremeOrders;

  private Scope() {}

  /**
   * Returns what any reduction code should handle: real, stable, minimal, continuous-time systems
   * of up to 8 states, 3 inputs and 3 outputs, at difficulty 2, reduced to an order from 1 to n −
   * 1.
   */
  public static Scope standard() {
    return new Scope();
  }

  /**
   * Returns the standard sizes with both kinds of time, every order, and the families up to {@link
   * Family#NEAR_BREAKDOWN}. The later ones must be asked for by name, so that a seed keeps its
   * systems.
   */
  public static Scope everything() {
    return standard()
        .families(EnumSet.range(Family.GENERIC, Family.NEAR_BREAKDOWN))
        .time(Time.BOTH)
        .withExtremeOrders();
  }

  private Scope changed(Consumer<Scope> change) {
    Scope copy = new Scope();
    copy.families = families;
    copy.maxStates = maxStates;
    copy.maxChannels = maxChannels;
    copy.difficulty = difficulty;
    copy.time = time;
    copy.square = square;
    copy.feedthrough = feedthrough;
    copy.extremeOrders = extremeOrders;
    change.accept(copy);
    return copy;
  }

  /** Draws from these families alone. */
  public Scope families(Collection<Family> chosen) {
    if (chosen.isEmpty()) {
      throw new BadInputException("No family of systems is left. Choose at least one.");
    }
    return changed(scope -> scope.families = EnumSet.copyOf(chosen));
  }

  /** Returns the families that are drawn from. */
  public Set<Family> families() {
    return Collections.unmodifiableSet(families);
  }

  /** Draws from these families too. */
  public Scope including(Family... more) {
    return families(Stream.concat(families.stream(), Stream.of(more)).toList());
  }

  /** Does not draw from these families. */
  public Scope excluding(Family... fewer) {
    return families(families.stream().filter(family -> !List.of(fewer).contains(family)).toList());
  }

  /** Limits the number of states, to 3 or more. */
  public Scope maxStates(int states) {
    requireRange("number of states", states, 3, MAX_STATES);
    return changed(scope -> scope.maxStates = states);
  }

  /** Limits the number of inputs, and of outputs. */
  public Scope maxChannels(int channels) {
    requireRange("number of inputs and outputs", channels, 1, MAX_STATES);
    return changed(scope -> scope.maxChannels = channels);
  }

  /** Allows one input and one output only. */
  public Scope siso() {
    return maxChannels(1);
  }

  /** Allows only as many inputs as outputs. */
  public Scope square() {
    return changed(scope -> scope.square = true);
  }

  /** Allows D = 0 only; an all-pass system then loses its feedthrough too. */
  public Scope strictlyProper() {
    return changed(scope -> scope.feedthrough = false);
  }

  /** Allows order 0, and the minimal order, which drops nothing that matters. */
  public Scope withExtremeOrders() {
    return changed(scope -> scope.extremeOrders = true);
  }

  /** Chooses continuous time, discrete time, or both. */
  public Scope time(Time kind) {
    return changed(scope -> scope.time = kind);
  }

  /** Sets the dial d of {@link Family}, from 0 to 12. */
  public Scope difficulty(int level) {
    requireRange("difficulty", level, 0, MAX_DIFFICULTY);
    return changed(scope -> scope.difficulty = level);
  }

  private static void requireRange(String what, int value, int least, int most) {
    if (value < least || value > most) {
      throw new BadInputException(
          "The " + what + " is " + value + ". Choose from " + least + " to " + most + ".");
    }
  }

  /** Returns systems that shrink towards fewer states, inputs and outputs, and shorter numbers. */
  public Arbitrary<LinearSystem> systems() {
    return problems().map(Problem::system);
  }

  /** Returns systems, each with an order that does not split a repeated Hankel singular value. */
  public Arbitrary<Problem> problems() {
    return ShrinkableProblem.in(this);
  }

  /** Returns whether there are always as many inputs as outputs. */
  public boolean isSquare() {
    return square;
  }

  /** Returns whether D is always zero. */
  public boolean isStrictlyProper() {
    return !feedthrough;
  }

  /** Returns whether order 0 and the minimal order occur. */
  public boolean hasExtremeOrders() {
    return extremeOrders;
  }

  /** Returns the most states that a system has. */
  public int stateLimit() {
    return maxStates;
  }

  /** Returns the most inputs, and the most outputs, that a system has. */
  public int channelLimit() {
    return maxChannels;
  }

  /** Returns the dial d of {@link Family}. */
  public int difficultyLevel() {
    return difficulty;
  }

  /** Returns the kinds of time that occur. */
  public Time timeKind() {
    return time;
  }

  @Override
  public String toString() {
    return families
        + ", up to "
        + maxStates
        + " states and "
        + maxChannels
        + (square ? " inputs, square" : " inputs and outputs")
        + ", time "
        + time.name().toLowerCase(Locale.ROOT)
        + ", difficulty "
        + difficulty
        + (feedthrough ? "" : ", strictly proper")
        + (extremeOrders ? ", extreme orders" : "");
  }
}
