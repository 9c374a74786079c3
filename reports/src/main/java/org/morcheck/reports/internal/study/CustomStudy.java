package org.morcheck.reports.internal.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.morcheck.model.BadInputException;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.spi.AuditedMethod;
import org.morcheck.reports.internal.chart.Axis;
import org.morcheck.reports.spi.Sweep;

/**
 * A sweep of the user's choosing.
 *
 * @param sweep what varies
 * @param values what it is set to
 * @param problems gives the problem at each value, in doubles
 * @param methods their names
 * @param candidates the code to measure; a sweep of precision adds the fixed-precision reference
 * @param band where to compare transfer functions; by default, around the poles
 * @param seed decides how the data are nudged
 */
public record CustomStudy(
    Sweep sweep,
    List<Double> values,
    DoubleFunction<Problem> problems,
    List<String> methods,
    List<Candidate> candidates,
    Optional<Band> band,
    long seed) {
  static final String DIGITS = "digits";
  static final String ERROR = "error";
  private static final String FIXED = "fixed precision";

  /** Returns the study. */
  public Study study() {
    List<Task> tasks = methods.stream().flatMap(method -> tasks(method).stream()).toList();
    return new Study(
        new Study.Brief(
            sweep.toString(),
            "Accuracy against " + sweep.label(),
            "Each model is compared with the reference's answer to the same problem.",
            precision()),
        List.of(
            digitsPlot(),
            Plot.of(
                ERROR, "Error of the reduced model", Axis.of(sweep), Axis.log("relative error"))),
        tasks,
        this::findings);
  }

  private List<String> findings(Curves curves) {
    return methods.stream()
        .flatMap(
            method ->
                subjects()
                    .map(
                        subject ->
                            curves.kept(
                                DIGITS, label(method, subject), DIGITS, limitLabel(method))))
        .toList();
  }

  private Stream<String> subjects() {
    return Stream.concat(
        sweep == Sweep.PRECISION ? Stream.of(FIXED) : Stream.empty(),
        candidates.stream().map(Candidate::name));
  }

  private static String label(String method, String subject) {
    return method + ", " + subject;
  }

  Plot digitsPlot() {
    return Plot.ofDigits(
        DIGITS,
        "Digits kept of the exact reduced model",
        Axis.of(sweep),
        methods.stream().map(CustomStudy::limitLabel).toArray(String[]::new));
  }

  String precision() {
    return gauge().describe(subjects().collect(Collectors.joining(", ")));
  }

  private Gauge gauge() {
    int swept = sweep == Sweep.PRECISION ? Collections.max(values).intValue() : 0;
    return Gauge.forSubjects(
        candidates.stream().mapToInt(Candidate::digits).reduce(swept, Math::max), band, seed);
  }

  static String limitLabel(String method) {
    return label(method, Comparison.LIMIT);
  }

  List<Task> tasks(String name) {
    AuditedMethod method = AuditedMethod.asReduced(name);
    if (method.quantity().isPresent()) {
      throw new BadInputException(
          "A sweep measures reduced models, and " + name + " gives none. Use audit.");
    }
    Gauge gauge = gauge();
    DoubleFunction<Comparison> at =
        x -> {
          Problem problem = problems.apply(x);
          return new Comparison(problem, method.request(problem), gauge);
        };
    if (sweep != Sweep.PRECISION) {
      return Task.each(name, values, x -> point(at.apply(x), method, x));
    }
    Lazy<Comparison> shared = new Lazy<>(() -> at.apply(values.get(0)));
    List<Task> tasks =
        new ArrayList<>(
            Task.each(
                name,
                values,
                x -> readings(shared.get(), method, Candidate.fixed(FIXED, (int) x), x)));
    for (Candidate candidate : candidates) {
      tasks.add(
          new Task(
              name + " " + candidate.name(),
              () -> readings(shared.get(), method, candidate, candidate.digits())));
    }
    return tasks;
  }

  private List<Reading> point(Comparison comparison, AuditedMethod method, double x) {
    List<Reading> readings = new ArrayList<>();
    candidates.forEach(candidate -> readings.addAll(readings(comparison, method, candidate, x)));
    readings.add(comparison.limit(DIGITS, limitLabel(method.name()), x));
    return readings;
  }

  private static List<Reading> readings(
      Comparison comparison, AuditedMethod method, Candidate candidate, double x) {
    Contender contender =
        Contender.of(label(method.name(), candidate.name()), candidate.subject().apply(method));
    return List.of(comparison.digits(DIGITS, contender, x), comparison.error(ERROR, contender, x));
  }
}
