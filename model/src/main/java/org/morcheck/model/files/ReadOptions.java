package org.morcheck.model.files;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.internal.assembly.Assembler;
import org.morcheck.model.internal.assembly.Choice;
import org.morcheck.model.internal.assembly.SampleTimes;
import org.morcheck.model.internal.io.Variable;

/** Immutable options that tell the reader what a file leaves out or names in its own way. */
public final class ReadOptions {
  private static final ReadOptions DEFAULTS =
      new ReadOptions(SampleTimes.CONTINUOUS_BY_DEFAULT, Map.of(), false, notice -> {});

  private final SampleTimes sampleTimes;
  private final Map<Role, Choice> choices;
  private final boolean reduced;
  private final Consumer<String> notices;

  private ReadOptions(
      SampleTimes sampleTimes,
      Map<Role, Choice> choices,
      boolean reduced,
      Consumer<String> notices) {
    this.sampleTimes = sampleTimes;
    this.choices = choices;
    this.reduced = reduced;
    this.notices = notices;
  }

  /** Returns options that take everything from the file and drop notices. */
  public static ReadOptions defaults() {
    return DEFAULTS;
  }

  /** Sets the sample time, whatever the file says; zero means continuous time. */
  public ReadOptions withSampleTime(Rational sampleTime) {
    return new ReadOptions(new SampleTimes(sampleTime, true), choices, reduced, notices);
  }

  /** Sets the sample time for a file that states none, or states the same one but for rounding. */
  public ReadOptions withDefaultSampleTime(Rational sampleTime) {
    return new ReadOptions(new SampleTimes(sampleTime, false), choices, reduced, notices);
  }

  /** Takes Ar, Br and Cr from a file that also holds A, B and C; by default it is the reverse. */
  public ReadOptions preferringReduced() {
    return new ReadOptions(sampleTimes, choices, true, notices);
  }

  /** Sends a sentence to the consumer for each assumption that the reader makes. */
  public ReadOptions withNotices(Consumer<String> newNotices) {
    return new ReadOptions(sampleTimes, choices, reduced, newNotices);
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
    return with(role, new Choice.Given(fit -> matrix));
  }

  /**
   * Takes a matrix from a file of its own. Unlike {@link ModelFiles#readMatrix}, this can use the
   * model's size to tell a header from data. Notices go where these options send them now.
   */
  public ReadOptions withFile(Role role, Path file) {
    return with(role, new Choice.Given(fit -> ModelFiles.readMatrix(file, fit, notices)));
  }

  /** Supplies the identity, with one row for each state. */
  public ReadOptions withIdentity(Role role) {
    return with(role, new Choice.Identity());
  }

  private ReadOptions with(Role role, Choice choice) {
    Map<Role, Choice> newChoices = new HashMap<>(choices);
    newChoices.put(role, choice);
    return new ReadOptions(sampleTimes, Map.copyOf(newChoices), reduced, notices);
  }

  Consumer<String> notices() {
    return notices;
  }

  LinearSystem assemble(List<Variable> variables) {
    Map<String, Choice> byName = new HashMap<>();
    choices.forEach((role, choice) -> byName.put(role.name(), choice));
    return Assembler.assemble(variables, byName, reduced, sampleTimes, notices);
  }
}
