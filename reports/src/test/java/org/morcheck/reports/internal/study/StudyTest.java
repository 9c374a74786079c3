package org.morcheck.reports.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.morcheck.fast.FastEngine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Progress;
import org.morcheck.model.Request;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.Arnoldi;
import org.morcheck.oracle.Gallery;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.spi.Subject;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reports.spi.Provenance;
import org.morcheck.reports.spi.Sweep;

class StudyTest {
  private static final Provenance PROVENANCE = new Provenance("morcheck 1", 1, "morcheck study");
  private static final LinearSystem SYSTEM = Gallery.get("canonical-5");

  @TempDir Path folder;

  private static Study sweep(
      Sweep sweep, String values, LinearSystem system, String method, Candidate candidate) {
    return new CustomStudy(
            sweep,
            sweep.values(values),
            new Variation(2, Optional.empty(), 2, 1).of(sweep, system),
            List.of(method),
            List.of(candidate),
            Optional.empty(),
            1)
        .study();
  }

  private Results run(Study study, int threads) {
    return study.run(new Journal(folder, "test"), new Jobs(threads, Progress.NONE));
  }

  private static Candidate candidate(String name, BiFunction<Problem, Request, LinearSystem> code) {
    return new Candidate(name, 16, method -> Subject.of(code));
  }

  private static LinearSystem fast(Problem problem, Request request) {
    return FastEngine.create().reduce(problem.system(), request).model();
  }

  private static Candidate offBy(String factor) {
    return candidate(
        "spoilt",
        (problem, request) -> {
          LinearSystem model = fast(problem, request);
          Matrix c = Systems.map(model.c(), entry -> entry.multiply(Scalar.parse(factor)));
          return Systems.with(model, model.a(), model.b(), c, model.d());
        });
  }

  private static List<Double> digits(Results results, String series) {
    return results.readings().stream()
        .filter(reading -> reading.plot().equals("digits") && reading.series().equals(series))
        .map(Reading::value)
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"bt", "hna", "pvl"})
  void aRelativeErrorOfAMillionthLeavesSixDigits(String method) {
    Results results = run(sweep(Sweep.ORDER, "1:2", SYSTEM, method, offBy("1.000001")), 1);
    assertThat(digits(results, method + ", spoilt")).containsExactly(6.0, 6.0);
    assertThat(results.findings())
        .singleElement()
        .asString()
        .contains("at least 6 digits", "fewer than the data");
  }

  @Test
  void theLimitShowsHowSensitiveTheDataAre() {
    // H = 1/(s + 1) − c/(s + 1) is 1 − c times its terms, so it magnifies a change in them as much.
    for (int lost : new int[] {0, 6}) {
      LinearSystem system =
          LinearSystem.of(
              Matrix.ofRows(new double[] {-1, 0}, new double[] {0, -1}),
              Matrix.ofRows(new double[] {1}, new double[] {1}),
              Matrix.ofRows(new double[] {1, Math.pow(10, -lost) - 1}));
      Comparison comparison = Comparison.of(system, Arnoldi.toOrder(1), Gauge.forDouble(1));
      assertThat(comparison.limit("digits", "limit", 1).value())
          .isCloseTo(15.5 - lost, within(1.0));
    }
  }

  @Test
  void anyOptimalApproximantOfAMimoSystemCountsAsRight() {
    LinearSystem system =
        LinearSystem.of(
            SYSTEM.a(),
            Matrix.of(5, 2, (i, j) -> Scalar.of(1 + i * j % 3)),
            Matrix.of(3, 5, (i, j) -> Scalar.of(2 - (i + 1) * j % 4)));
    Candidate dual =
        candidate(
            "dual",
            (problem, request) ->
                FastEngine.create()
                    .reduce(problem.system().transpose(), request)
                    .model()
                    .transpose());
    assertThat(digits(run(sweep(Sweep.ORDER, "2", system, "hna", dual), 1), "hna, dual").get(0))
        .isGreaterThan(12);
    assertThat(
            digits(run(sweep(Sweep.ORDER, "2", system, "hna", offBy("1.01")), 1), "hna, spoilt")
                .get(0))
        .isLessThan(6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bt", "modal", "hna", "arnoldi"})
  void aStableAlgorithmKeepsNearlyAllDigitsOfItsArithmetic(String method) {
    Results results =
        run(sweep(Sweep.PRECISION, "12,30", SYSTEM, method, Candidate.parse("fast")), 2);
    List<Double> kept = digits(results, method + ", fixed precision");
    assertThat(kept.get(0)).isBetween(8.0, 14.0);
    assertThat(kept.get(1)).isBetween(26.0, 32.0);
  }

  @Test
  void irkaSettlesAtAFixedPrecision() {
    Results results =
        run(
            sweep(
                Sweep.PRECISION, "24", Gallery.get("heat-rod-5"), "irka", Candidate.parse("fast")),
            1);
    assertThat(digits(results, "irka, fixed precision").get(0)).isBetween(15.0, 26.0);
  }

  @Test
  void anInterruptedStudyResumesToTheSameFiles() {
    List<Integer> orders = Collections.synchronizedList(new ArrayList<>());

    Study study =
        sweep(
            Sweep.ORDER,
            "1:4",
            SYSTEM,
            "bt",
            candidate(
                "counted",
                (problem, request) -> {
                  if (problem.order() > 2) {
                    throw new InternalError("interrupted");
                  }
                  orders.add(problem.order());
                  return fast(problem, request);
                }));
    assertThatThrownBy(() -> run(study, 1)).hasMessage("interrupted");
    Study again =
        sweep(
            Sweep.ORDER,
            "1:4",
            SYSTEM,
            "bt",
            candidate(
                "counted",
                (problem, request) -> {
                  orders.add(problem.order());
                  return fast(problem, request);
                }));
    Map<String, String> resumed = run(again, 1).files(PROVENANCE);
    assertThat(orders).containsExactly(1, 2, 3, 4);

    new Journal(folder, "test").finish(resumed);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrderElementsOf(resumed.keySet());
    assertThat(run(again, 2).files(PROVENANCE)).isEqualTo(resumed);
    assertThat(orders).hasSize(8);
  }

  @Test
  void crashesAndDamagedPointsAreMeasuredAgain() throws IOException {
    Candidate crashing =
        candidate("code", (problem, request) -> Systems.constant(Matrix.zeros(2, 2)));
    Results failed = run(sweep(Sweep.ORDER, "1", SYSTEM, "bt", crashing), 1);
    assertThat(failed.readings().get(0).status()).isEqualTo(Reading.Status.FAILED);
    assertThat(failed.hasSubjectValue()).isFalse();

    Study mended = sweep(Sweep.ORDER, "1", SYSTEM, "bt", candidate("code", StudyTest::fast));
    Results results = run(mended, 1);
    assertThat(results.gaps()).isEmpty();
    try (Stream<Path> files = Files.walk(folder)) {
      Files.writeString(
          files.filter(Files::isRegularFile).findFirst().orElseThrow(), "{\"readings\": [");
    }
    assertThat(run(mended, 1)).isEqualTo(results);
  }

  @Test
  void textFromASubjectStaysText() {
    Candidate hostile =
        candidate(
            "<b>",
            (problem, request) -> {
              throw new NoAnswerException("\t=1+\"2\",\n3");
            });
    Map<String, String> files =
        run(sweep(Sweep.ORDER, "1", SYSTEM, "bt", hostile), 1).files(PROVENANCE);
    assertThat(files.get("order.csv")).contains(",1,,refused,\"'=1+\"\"2\"\", 3\",");
    assertThat(files.get("order-digits.svg"))
        .contains("bt, &lt;b&gt;")
        .doesNotContain("<b>", "NaN");
    assertThat(files.get("order.json")).contains("\"formatVersion\" : 1", "\"value\" : null");
  }

  @Test
  void lookAheadAndRebiorthogonalisationEachKeepDigitsThatTheOtherDoesNot() {
    for (String name : List.of("lanczos-breakdown", "chase-breakdown")) {
      Results results = run(new Studies(1, true).get(name), 2);
      assertThat(digits(results, "look-ahead and rebiorthogonalisation").get(0)).isGreaterThan(12);
      // A refusal has no value, and counts as lost digits too.
      assertThat(digits(results, "neither").get(0) > 4).isFalse();
      Curves curves = new Curves(results.readings());
      assertThat(curves.countReaching("order", "rebiorthogonalisation alone", 12)).isEqualTo(2);
      assertThat(curves.countReaching("order", "look-ahead alone", 12)).isEqualTo(1);
    }
  }

  @Test
  void explicitMomentsLoseWhatLanczosKeeps() {
    Results results = run(new Studies(1, true).get("moment-matching"), 2);
    assertThat(digits(results, "AWE").get(1)).isLessThan(6);
    assertThat(digits(results, "PVL").get(1)).isGreaterThan(12);
  }
}
