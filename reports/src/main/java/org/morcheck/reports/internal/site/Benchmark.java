package org.morcheck.reports.internal.site;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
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
import org.morcheck.properties.internal.Figures;
import org.morcheck.properties.internal.Systems;
import org.morcheck.reference.ReferenceEngine;
import org.morcheck.reports.internal.JsonObject;
import org.morcheck.reports.internal.chart.Axis;

/** One model of a folder, with its published figures compared with the reference's. */
final class Benchmark {
  /**
   * A file of this name holds {@code hsv}, {@code h2} and {@code hinf} for the models beside it.
   */
  static final String EXPECTED = "expected.json";

  private static final int FIRST_DIGITS = 20;
  private static final int MOST_DIGITS = 80;
  private static final int MAX_FREQUENCIES = 600;

  private final Path path;
  private final Engine reference = ReferenceEngine.withDigits(FIRST_DIGITS);
  private int digits = FIRST_DIGITS;
  private final List<String> notes = new ArrayList<>();
  private final List<Published> published = new ArrayList<>();
  private Optional<LinearSystem> system = Optional.empty();

  /** Reads and compares. Whatever goes wrong becomes a note. */
  Benchmark(Path path, int referenceStates) {
    this.path = path;
    attempt("", () -> system = Optional.of(read()));
    system.ifPresent(found -> attempt("Not compared. ", () -> compare(found, referenceStates)));
  }

  String name() {
    return path.getFileName().toString();
  }

  Optional<LinearSystem> system() {
    return system;
  }

  String precision() {
    return "the reference at "
        + FIRST_DIGITS
        + " digits"
        + (digits == FIRST_DIGITS ? "" : ", and at " + digits + " for hsv");
  }

  List<String> notes() {
    return notes;
  }

  List<Published> published() {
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

  private LinearSystem read() {
    try {
      return ModelFiles.read(path, ReadOptions.defaults().withNotices(notes::add));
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

  private static List<Rational> moduli(Matrix matrix) {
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
        variable("hsv")
            .map(Benchmark::moduli)
            .or(() -> expected.flatMap(keys -> keys.optional("hsv", keys::figures)));
    Optional<Matrix> magnitudes = variable("mag");
    if (values.isEmpty() && magnitudes.isEmpty() && expected.isEmpty()) {
      notes.add("It has no published figures.");
      return;
    }
    if (given.states() > referenceStates) {
      notes.add(
          "Not compared: it has more than "
              + referenceStates
              + " states. Raise --reference-states.");
      return;
    }
    LinearSystem model = inLikelyTime(given);
    system = Optional.of(model);
    Analysis analysis = reference.analyze(model);
    values.ifPresent(
        claimed ->
            attempt("hsv is not compared. ", () -> published.add(compareValues(model, claimed))));
    magnitudes.ifPresent(
        claimed ->
            attempt("mag is not compared. ", () -> compareResponse(model, analysis, claimed)));
    expected.ifPresent(
        keys -> {
          compareNorm(keys, "h2", analysis::h2Norm);
          compareNorm(keys, "hinf", analysis::hinfNorm);
        });
  }

  /** Doubles the digits until it is known where the published values stop being right. */
  private Published compareValues(LinearSystem model, List<Rational> claimed) {
    for (digits = FIRST_DIGITS; ; digits *= 2) {
      HankelValues truth = ReferenceEngine.withDigits(digits).analyze(model).hankelValues();
      Published found = Published.indexed("hsv", claimed, truth.values(), truth.floor());
      if (digits >= MOST_DIGITS || !found.isRightUntilTooSmall()) {
        return found;
      }
    }
  }

  private void compareNorm(JsonObject keys, String name, Supplier<Rational> norm) {
    keys.optional(name, keys::figure)
        .ifPresent(
            claimed ->
                published.add(
                    Published.indexed(name, List.of(claimed), List.of(norm.get()), Rational.ZERO)));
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

  private void compareResponse(LinearSystem model, Analysis analysis, Matrix magnitudes) {
    Matrix w =
        variable("w").orElseThrow(() -> new BadInputException("The file has no frequencies w."));
    int total = w.rows() * w.columns();
    Matrix table = magnitudes.rows() == total ? magnitudes : magnitudes.transpose();
    boolean summed = table.columns() == 1 && model.inputs() * model.outputs() > 1;
    if (total == 0
        || table.rows() != total
        || (!summed && table.columns() != model.inputs() * model.outputs())) {
      throw new BadInputException(
          "It needs a row for each frequency, and a column for each entry of H.");
    }
    int count = Math.min(total, MAX_FREQUENCIES);
    int[] rows =
        IntStream.range(0, count).map(step -> (int) ((long) step * total / count)).toArray();
    List<Rational> frequencies =
        Arrays.stream(rows).mapToObj(row -> w.get(row % w.rows(), row / w.rows()).real()).toList();
    Matrix sampled =
        Matrix.of(count, table.columns(), (row, column) -> table.get(rows[row], column));
    Analysis compared = summed ? reference.analyze(sumOfEntries(model)) : analysis;
    Published found = against(frequencies, sampled, compared.frequencyResponse(frequencies));
    boolean missed = found.count(Published.Grade.WRONG) > 0;
    if (summed && missed) {
      throw new BadInputException(
          "It has one figure for each frequency, and that is not the sum of the entries of H.");
    }
    if (summed) {
      found =
          found.remarking(
              "It is no gain of this model: it holds the sum of all entries of H, whose modulus is compared.");
    }
    if (missed && model.isDiscrete()) {
      List<Scalar> onAxis =
          frequencies.stream().map(omega -> new Scalar(Rational.ZERO, omega)).toList();
      int right =
          against(frequencies, sampled, compared.valuesAt(onAxis)).count(Published.Grade.RIGHT);
      found =
          found.remarking("At z = iω, in place of z = exp(iω·dt), " + right + " would be right.");
    }
    published.add(
        count < total
            ? found.remarking(count + " of its " + total + " frequencies are compared.")
            : found);
  }

  /** Column j of the table holds entry j of H, counted down its columns. */
  private static Published against(
      List<Rational> frequencies, Matrix table, List<Matrix> response) {
    List<Rational> truth = response.stream().flatMap(value -> moduli(value).stream()).toList();
    return new Published(
        "mag",
        Axis.log("frequency"),
        frequencies.stream()
            .flatMap(omega -> Collections.nCopies(table.columns(), omega.doubleValue()).stream())
            .toList(),
        moduli(table.transpose()),
        truth,
        Figures.max(truth.stream()).multiply(Precision.ofDigits(FIRST_DIGITS).roundoff()),
        "");
  }

  private static LinearSystem sumOfEntries(LinearSystem model) {
    UnaryOperator<Matrix> rowSums =
        matrix ->
            Matrix.of(
                matrix.rows(),
                1,
                (row, only) ->
                    IntStream.range(0, matrix.columns())
                        .mapToObj(column -> matrix.get(row, column))
                        .reduce(Scalar.ZERO, Scalar::add));
    return Systems.with(
        model,
        model.a(),
        rowSums.apply(model.b()),
        rowSums.apply(model.c().transpose()).transpose(),
        rowSums.apply(rowSums.apply(model.d()).transpose()));
  }
}
