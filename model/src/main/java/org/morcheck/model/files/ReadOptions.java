package org.morcheck.model.files;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.internal.assembly.Assembler;
import org.morcheck.model.internal.assembly.Choice;
import org.morcheck.model.internal.assembly.Workspace;
import org.morcheck.model.internal.io.Variable;

/** Immutable options that tell the reader what a file leaves out or names in its own way. */
public final class ReadOptions {
  private static final ReadOptions DEFAULTS = new ReadOptions(null, Map.of(), notice -> {});

  private final @Nullable Rational sampleTime;
  private final Map<Role, Choice> choices;
  private final Consumer<String> notices;

  private ReadOptions(
      @Nullable Rational sampleTime, Map<Role, Choice> choices, Consumer<String> notices) {
    this.sampleTime = sampleTime;
    this.choices = choices;
    this.notices = notices;
  }

  /** Returns options that take everything from the file and drop notices. */
  public static ReadOptions defaults() {
    return DEFAULTS;
  }

  /** Sets the sample time, whatever the file says; zero means continuous time. */
  public ReadOptions withSampleTime(Rational newSampleTime) {
    return new ReadOptions(newSampleTime, choices, notices);
  }

  /** Sends a sentence to the consumer for each assumption that the reader makes. */
  public ReadOptions withNotices(Consumer<String> newNotices) {
    return new ReadOptions(sampleTime, choices, newNotices);
  }

  /**
   * Takes a matrix from the named variable, such as {@code A2} or {@code rom.A}. Naming A (or K)
   * also selects the variables that are named like it: {@code B2}, or {@code rom.B}.
   */
  public ReadOptions withVariable(Role role, String name) {
    return with(role, new Choice.Named(name));
  }

  /** Supplies a matrix. */
  public ReadOptions withMatrix(Role role, Matrix matrix) {
    return with(role, new Choice.Given(matrix));
  }

  /** Supplies the identity, with one row for each state. */
  public ReadOptions withIdentity(Role role) {
    return with(role, new Choice.Identity());
  }

  private ReadOptions with(Role role, Choice choice) {
    Map<Role, Choice> newChoices = new HashMap<>(choices);
    newChoices.put(role, choice);
    return new ReadOptions(sampleTime, Map.copyOf(newChoices), notices);
  }

  LinearSystem assemble(List<Variable> variables) {
    Map<String, Choice> byName = new HashMap<>();
    choices.forEach((role, choice) -> byName.put(role.name(), choice));
    return Assembler.assemble(new Workspace(variables), byName, sampleTime, notices);
  }
}
