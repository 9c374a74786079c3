package org.morcheck.reports.internal.models;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.morcheck.fast.FastEngine;
import org.morcheck.model.Analysis;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Engine;
import org.morcheck.model.HankelValues;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.MorcheckException;
import org.morcheck.model.Precision;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.model.files.ModelFiles;
import org.morcheck.model.files.ReadOptions;
import org.morcheck.model.files.Role;
import org.morcheck.properties.spi.Figures;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.ReferenceEngine;
import org.morcheck.reports.internal.study.GramianProduct;
import org.morcheck.reports.spi.JsonObject;

/** One model of a folder, with its published figures compared with the reference's. */
public final class Benchmark {
  /**
   * A file of this name holds {@code hsv}, {@code h2} and {@code hinf} for the models beside it.
   */
  public static final String EXPECTED = "expected.json";

  /** Above the reference's limit, the fast engine stands in up to so many states. */
  public static final int MOST_STATES_IN_DOUBLE = 3000;

  private static final int FIRST_DIGITS = 20;
  private static final int MOST_DIGITS = 80;

  /** In double, figures this far under the largest may not be good to the 1% that a grade needs. */
  private static final Rational RESOLUTION_IN_DOUBLE = Rational.parse("1e-9");

  private final Path path;
  private String precision = "";
  private final List<String> notes = new ArrayList<>();
  private final List<Published> published = new ArrayList<>();
  private Optional<LinearSystem> system = Optional.empty();

  /** Reads and compares. Whatever goes wrong becomes a note. */
  public Benchmark(Path path, int referenceStates) {
    this.path = path;
    attempt("", () -> system = Optional.of(read()));
    system.ifPresent(found -> attempt("Not compared. ", () -> compare(found, referenceStates)));
  }

  /** Returns the name of its file. */
  public String name() {
    return path.getFileName().toString();
  }

  /** Returns the model, unless it could not be read. */
  public Optional<LinearSystem> system() {
    return system;
  }

  /** Returns what its figures were compared with. */
  public String precision() {
    return precision;
  }

  /** Returns what was assumed, and what went wrong. */
  public List<String> notes() {
    return notes;
  }

  /** Returns the figures that were compared. */
  public List<Published> published() {
    return published;
  }

  private void attempt(String complaint, Runnable step) {
    try {
      step.run();
    } catch (MorcheckException e) {
      notes.add(complaint + String.valueOf(e.getMessage()).replace(path.toString(), name()));
    } catch (OutOfMemoryError e) {
      notes.add(complaint + "It does not fit in memory.");
    }
  }

  /** The published figures beside a model are no part of it, and are read later. */
  private void note(String notice) {
    if (!notice.startsWith("Did not use ")
        || (variable("hsv").isEmpty() && variable("mag").isEmpty())) {
      notes.add(notice);
    }
  }

  private LinearSystem read() {
    try {
      return ModelFiles.read(path, ReadOptions.defaults().withNotices(this::note));
    } catch (BadInputException e) {
      if (variable("hsv").isEmpty() || variable("B").isPresent() || variable("C").isPresent()) {
        throw e;
      }
      LinearSystem whole =
          ModelFiles.read(path, ReadOptions.defaults().withIdentity(Role.B).withIdentity(Role.C));
      notes.add("It has no B or C, so B = C = I is assumed.");
      return whole;
    }
  }

  private Optional<Matrix> variable(String name) {
    return ModelFiles.readMatrix(path, name);
  }

  /** A variable that cannot be read does not keep the others from being compared. */
  private Optional<Matrix> figures(String name) {
    List<Matrix> found = new ArrayList<>();
    attempt(name + " is not compared. ", () -> variable(name).ifPresent(found::add));
    return found.stream().findFirst();
  }

  /** Turns an ascending list round. Sorting would let one bad value shift all the others. */
  private static List<Rational> largestFirst(List<Rational> values) {
    List<Rational> turned = new ArrayList<>(values);
    if (values.equals(values.stream().sorted().toList())) {
      Collections.reverse(turned);
    }
    return turned;
  }

  static List<Rational> moduli(Matrix matrix) {
    return IntStream.range(0, matrix.rows() * matrix.columns())
        .mapToObj(index -> Figures.abs(matrix.get(index % matrix.rows(), index / matrix.rows())))
        .toList();
  }

  private Optional<JsonObject> expected() {
    Path file = path.resolveSibling(EXPECTED);
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    JsonObject all = JsonObject.read(file, "a table of expected values");
    return all.optional(name().replaceFirst("\\.[^.]*$", ""), all::object);
  }

  private void compare(LinearSystem given, int referenceStates) {
    Optional<JsonObject> expected = expected();
    Optional<List<Rational>> values =
        figures("hsv")
            .map(Benchmark::moduli)
            .or(() -> expected.flatMap(keys -> keys.optional("hsv", keys::figures)))
            .filter(claimed -> !claimed.isEmpty())
            .map(Benchmark::largestFirst);
    Optional<Matrix> magnitudes = figures("mag");
    if (values.isEmpty() && magnitudes.isEmpty() && expected.isEmpty()) {
      notes.add("It has no published figures to compare.");
      return;
    }
    if (given.states() > referenceStates
        && (given.states() > MOST_STATES_IN_DOUBLE || !given.isReal())) {
      notes.add(
          "Not compared: it has more than "
              + referenceStates
              + " states. Raise --reference-states.");
      return;
    }
    LinearSystem model = inLikelyTime(given);
    system = Optional.of(model);
    boolean inDouble = model.states() > referenceStates;
    if (inDouble) {
      notes.add(
          "It has more than "
              + referenceStates
              + " states, so the fast engine stands in for the reference.");
    }
    precision = inDouble ? "double" : "the reference at " + FIRST_DIGITS + " digits";
    Analysis analysis =
        (inDouble ? FastEngine.create() : ReferenceEngine.withDigits(FIRST_DIGITS)).analyze(model);
    Rational resolution =
        inDouble ? RESOLUTION_IN_DOUBLE : Precision.ofDigits(FIRST_DIGITS).roundoff();
    values.ifPresent(
        claimed ->
            attempt(
                "hsv is not compared. ",
                () ->
                    published.add(
                        explained(
                            model,
                            claimed,
                            inDouble
                                ? valuesInDouble(analysis, claimed)
                                : valuesInReference(model, analysis, claimed)))));
    magnitudes.ifPresent(
        claimed ->
            attempt(
                "mag is not compared. ",
                () ->
                    published.add(
                        new Magnitudes(model, frequencies(), claimed, resolution)
                            .against(analysis))));
    expected.ifPresent(
        keys -> {
          compareNorm(keys, "h2", analysis::h2Norm);
          compareNorm(keys, "hinf", analysis::hinfNorm);
        });
  }

  private Matrix frequencies() {
    return variable("w").orElseThrow(() -> new BadInputException("The file has no frequencies w."));
  }

  private static Published valuesInDouble(Analysis analysis, List<Rational> claimed) {
    HankelValues truth = analysis.hankelValues();
    Rational floor =
        Figures.max(
            Figures.times(1000, truth.floor()),
            analysis.hankelNorm().multiply(RESOLUTION_IN_DOUBLE));
    return Published.indexed("hsv", claimed, truth.values(), floor);
  }

  /** Doubles the digits until it is known where the published values stop being right. */
  private Published valuesInReference(LinearSystem model, Analysis first, List<Rational> claimed) {
    HankelValues truth = first.hankelValues();
    for (int digits = 2 * FIRST_DIGITS; ; digits *= 2) {
      Published found = Published.indexed("hsv", claimed, truth.values(), truth.floor());
      if (digits > MOST_DIGITS || !found.isRightUntilTooSmall()) {
        return found;
      }
      truth = ReferenceEngine.withDigits(digits).analyze(model).hankelValues();
      precision = "the reference at " + FIRST_DIGITS + " to " + digits + " digits";
    }
  }

  /** Tries a known slip: the two gramians of a descriptor system, multiplied without its E. */
  private static Published explained(LinearSystem model, List<Rational> claimed, Published found) {
    if (found.count(Published.Grade.WRONG) == 0 || model.e().isEmpty() || !model.isReal()) {
      return found;
    }
    try {
      Engine fast = FastEngine.create();
      List<Rational> withoutE =
          GramianProduct.values(
              fast.analyze(model).gramians().controllability(),
              fast.analyze(model.transpose()).gramians().controllability());
      return found.explainedBy(
          Published.indexed("hsv", claimed, withoutE, Rational.ZERO),
          "As square roots of the eigenvalues of PQ, in place of PEᵀQE");
    } catch (MorcheckException noGramians) {
      return found;
    }
  }

  private void compareNorm(JsonObject keys, String name, Supplier<Rational> norm) {
    keys.optional(name, keys::figure)
        .ifPresent(
            claimed ->
                attempt(
                    name + " is not compared. ",
                    () ->
                        published.add(
                            Published.indexed(
                                name, List.of(claimed), List.of(norm.get()), Rational.ZERO))));
  }

  private LinearSystem inLikelyTime(LinearSystem given) {
    if (given.isDiscrete() || !given.isReal()) {
      return given;
    }
    List<Scalar> poles;
    try {
      poles = FastEngine.create().analyze(given).poles();
    } catch (MorcheckException singularE) {
      return given;
    }
    boolean clearlyUnstable = poles.stream().anyMatch(pole -> pole.real().doubleValue() > 1e-6);
    if (!clearlyUnstable || Systems.unstableCount(poles, true) > 0) {
      return given;
    }
    notes.add("It is stable only in discrete time, so dt = 1 is assumed.");
    return given.withSampleTime(Rational.ONE);
  }
}
