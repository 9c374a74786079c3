package org.morcheck.reports.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.morcheck.fast.FastEngine;
import org.morcheck.model.Analysis;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Precision;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Request;
import org.morcheck.model.Scalar;
import org.morcheck.model.hankel.HankelApproximation;
import org.morcheck.model.hankel.HankelDetails;
import org.morcheck.model.hankel.HankelRequest;
import org.morcheck.model.hankel.Nehari;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.spi.Subject;
import org.morcheck.properties.spi.Figures;
import org.morcheck.properties.spi.Frequencies;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.ReferenceEngine;

/**
 * Measures answers to one request against the reference's answer.
 *
 * <p>Correct digits are −log₁₀(max‖Ĥ − Ĥ_exact‖ / max‖Ĥ_exact‖) over sampled frequencies, with both
 * models evaluated by the reference. The Hankel norm leaves the constant term free, so those
 * methods are compared without it. For MIMO systems their optimum is not unique either; the digits
 * are then those to which the error attains the optimum, relative to σ₁.
 */
final class Comparison {
  /** The name of the curve that shows how sensitive the exact answer is. */
  static final String LIMIT = "what the data determine";

  /** Up to this size the original's poles guide the sampling, and the reference evaluates it. */
  private static final int SMALL_STATES = 40;

  private static final int SAMPLES = 24;

  /** The norm of the error that a method minimises, where the minimiser need not be unique. */
  private static final Map<Class<? extends Request>, Function<Analysis, Rational>> MINIMISED =
      Map.of(
          HankelApproximation.class,
          Analysis::hankelNorm,
          Nehari.class,
          error -> error.peakGain().gain());

  private final Problem problem;
  private final Request request;
  private final Gauge gauge;
  private final String input;
  private final Lazy<Reduction> exact;
  private final Lazy<List<Rational>> frequencies = new Lazy<>(this::chooseFrequencies);
  private final Lazy<List<Matrix>> exactResponse;
  private final Lazy<List<Matrix>> originalResponse = new Lazy<>(this::evaluateOriginal);
  private final Map<Contender, Lazy<Subject.Answer>> answers = new ConcurrentHashMap<>();

  /** The problem's system must hold doubles, so that every subject is given the same. */
  Comparison(Problem problem, Request request, Gauge gauge) {
    this.problem = problem;
    this.request = request;
    this.gauge = gauge;
    input = Checksum.of(problem.system());
    exact = new Lazy<>(() -> gauge.reference().reduce(problem.system(), request));
    exactResponse = new Lazy<>(() -> response(essential(exact.get().model())));
  }

  /** Compares engines, which need the request alone. */
  static Comparison of(LinearSystem system, Request request, Gauge gauge) {
    return new Comparison(new Problem(system, 0, Scalar.ZERO), request, gauge);
  }

  /** Returns the correct digits of a contender's model. */
  Reading digits(String plot, Contender contender, double x) {
    return measure(plot, contender, x, this::correctDigits);
  }

  /** Returns max‖H − Ĥ‖ / max‖H‖ of a contender's model, over the same frequencies. */
  Reading error(String plot, Contender contender, double x) {
    return measure(
        plot,
        contender,
        x,
        model ->
            Figures.ratio(
                    Frequencies.distance(response(model), originalResponse.get()),
                    size(originalResponse.get()))
                .doubleValue());
  }

  /**
   * Returns the digits that the exact answer keeps when each entry of the data moves by one unit in
   * its last place. A loss down to here is the problem's; a loss beyond it is the algorithm's.
   */
  Reading limit(String plot, String label, double x) {
    return new Reading.Slot(plot, label, x, input)
        .measure(
            () ->
                correctDigits(
                    gauge
                        .reference()
                        .reduce(Deformations.nudged(problem.system(), gauge.seed()), request)
                        .model()));
  }

  /** Returns the correct digits of each contender, and the limit. */
  List<Reading> digitsWithLimit(String plot, List<Contender> contenders, double x) {
    List<Reading> readings = new ArrayList<>();
    contenders.forEach(contender -> readings.add(digits(plot, contender, x)));
    readings.add(limit(plot, LIMIT, x));
    return readings;
  }

  private Reading measure(
      String plot, Contender contender, double x, ToDoubleFunction<LinearSystem> measurement) {
    Reading.Slot slot = new Reading.Slot(plot, contender.label(), x, input);
    Subject.Answer answer =
        answers.computeIfAbsent(contender, key -> new Lazy<>(() -> run(contender))).get();
    if (answer instanceof Subject.Model model) {
      return slot.measure(() -> measurement.applyAsDouble(model.reduced()));
    }
    return answer instanceof Subject.Failure failure
        ? slot.empty(Reading.Status.FAILED, failure.what())
        : slot.empty(Reading.Status.REFUSED, ((Subject.Refusal) answer).reason());
  }

  private Subject.Answer run(Contender contender) {
    Subject.Answer answer = contender.subject().run(problem, contender.variant().apply(request));
    try {
      if (answer instanceof Subject.Model model) {
        Systems.requireComparable(problem.system(), model.reduced());
      }
      return answer;
    } catch (BadInputException e) {
      return new Subject.Failure(Subject.Failure.WRITES, String.valueOf(e.getMessage()));
    }
  }

  private double correctDigits(LinearSystem model) {
    LinearSystem system = problem.system();
    if (system.inputs() * system.outputs() > 1 && MINIMISED.containsKey(request.getClass())) {
      return digitsOfOptimum(model);
    }
    return gauge.correctDigits(
        Frequencies.distance(exactResponse.get(), response(essential(model))),
        size(exactResponse.get()));
  }

  private double digitsOfOptimum(LinearSystem model) {
    HankelDetails details = exact.get().details(HankelDetails.class);
    Analysis error = gauge.reference().analyze(Systems.difference(problem.system(), model));
    Rational attained = Objects.requireNonNull(MINIMISED.get(request.getClass())).apply(error);
    return gauge.correctDigits(
        Figures.distance(attained, details.level()),
        Figures.orZero(details.hankelValues().values(), 0));
  }

  private LinearSystem essential(LinearSystem model) {
    return request instanceof HankelRequest ? Systems.strictlyProper(model) : model;
  }

  private List<Matrix> response(LinearSystem model) {
    return gauge.reference().analyze(model).frequencyResponse(frequencies.get());
  }

  private List<Matrix> evaluateOriginal() {
    LinearSystem system = problem.system();
    return system.states() > SMALL_STATES && system.isReal()
        ? FastEngine.create().analyze(system).frequencyResponse(frequencies.get())
        : response(system);
  }

  private static Rational size(List<Matrix> response) {
    return Figures.max(response.stream().map(Figures::norm));
  }

  private List<Rational> chooseFrequencies() {
    if (gauge.band().isPresent()) {
      return gauge.band().get().frequencies();
    }
    LinearSystem system = problem.system();
    List<Scalar> poles = new ArrayList<>(polesIfRegular(exact.get().model()));
    if (system.states() <= SMALL_STATES) {
      poles.addAll(polesIfRegular(system));
    }
    // Zero may be a pole, so a low frequency stands in for it.
    List<Rational> found =
        new ArrayList<>(
            Frequencies.around(poles, system, SAMPLES).stream()
                .filter(frequency -> frequency.signum() != 0)
                .toList());
    Rational lowest = found.stream().map(Rational::abs).reduce(Figures::min).orElse(Rational.ONE);
    found.add(lowest.multiply(Rational.of(1, 64)));
    return found;
  }

  private static List<Scalar> polesIfRegular(LinearSystem system) {
    try {
      return ReferenceEngine.withDigits(Precision.DOUBLE.digits()).analyze(system).poles();
    } catch (BadInputException singularE) {
      return List.of();
    }
  }
}
