package org.morcheck.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.morcheck.oracle.Family;
import org.morcheck.oracle.Scope;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags that widen or narrow the generated systems to what a subject claims to handle. */
final class ScopeOptions {
  @Option(
      names = "--family",
      split = ",",
      paramLabel = "F",
      converter = FamilyName.class,
      description = "Draw from these families alone.")
  private List<Family> only = new ArrayList<>();

  @Option(
      names = "--with",
      split = ",",
      paramLabel = "F",
      converter = FamilyName.class,
      description =
          "Add families: badly-scaled, non-minimal, all-pass, descriptor, unstable, breakdown, near-breakdown,"
              + " boundary, index-one, index-two, improper, companion.")
  private List<Family> added = new ArrayList<>();

  @Option(
      names = "--without",
      split = ",",
      paramLabel = "F",
      converter = FamilyName.class,
      description =
          "Leave families out; by default there are generic, clustered, repeated, decaying,"
              + " lightly-damped, stiff, non-normal, defective and passive.")
  private List<Family> removed = new ArrayList<>();

  @Option(
      names = "--everything",
      description =
          "Start from both kinds of time, every order, and the families up to near-breakdown.")
  private boolean everything;

  @Option(
      names = "--time",
      paramLabel = "KIND",
      description = "continuous (default), discrete or both.")
  private Scope.@Nullable Time time;

  @Option(names = "--difficulty", paramLabel = "D", description = "From 0 to 12 (default: 2).")
  private @Nullable Integer difficulty;

  @Option(names = "--max-states", paramLabel = "N", description = "The most states (default: 8).")
  private @Nullable Integer maxStates;

  @Option(names = "--siso", description = "One input and one output only.")
  private boolean siso;

  @Option(names = "--square", description = "As many inputs as outputs only.")
  private boolean square;

  @Option(names = "--strictly-proper", description = "D = 0 only.")
  private boolean strictlyProper;

  @Option(names = "--extreme-orders", description = "Ask for order 0 and the minimal order too.")
  private boolean extremeOrders;

  /** Reads a family by its name on the command line. */
  static final class FamilyName implements ITypeConverter<Family> {
    @Override
    public Family convert(String name) {
      return Stream.of(Family.values())
          .filter(family -> family.toString().equals(name))
          .findFirst()
          .orElseThrow(
              () ->
                  new TypeConversionException(
                      "there is no family '"
                          + name
                          + "'; choose from "
                          + List.of(Family.values())));
    }
  }

  Scope scope() {
    Scope scope = everything ? Scope.everything() : Scope.standard();
    scope = only.isEmpty() ? scope : scope.families(only);
    scope = scope.including(added.toArray(Family[]::new)).excluding(removed.toArray(Family[]::new));
    scope = time == null ? scope : scope.time(time);
    scope = difficulty == null ? scope : scope.difficulty(difficulty);
    scope = maxStates == null ? scope : scope.maxStates(maxStates);
    scope = siso ? scope.siso() : scope;
    scope = square ? scope.square() : scope;
    scope = strictlyProper ? scope.strictlyProper() : scope;
    return extremeOrders ? scope.withExtremeOrders() : scope;
  }

  /** Returns the flags that a replay needs: those that decide which symmetries apply. */
  List<String> replayFlags() {
    Scope scope = scope();
    return scope.timeKind() == Scope.Time.BOTH && !scope.isStrictlyProper()
        ? List.of("--time", "both")
        : List.of();
  }
}
