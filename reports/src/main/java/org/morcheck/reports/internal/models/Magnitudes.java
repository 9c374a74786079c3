package org.morcheck.reports.internal.models;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.morcheck.model.Analysis;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.properties.spi.Figures;
import org.morcheck.reports.internal.Gains;
import org.morcheck.reports.internal.chart.Axis;

/**
 * A published frequency response: a row for each frequency, and a column for each entry of H,
 * counted down its columns. A single column holds the largest singular value.
 */
final class Magnitudes {
  private static final int MOST_FREQUENCIES = 600;

  /**
   * A model with many inputs and outputs gets fewer frequencies, so as to keep to so many entries.
   */
  private static final int MOST_ENTRIES = 120_000;

  private final LinearSystem model;
  private final Matrix table;
  private final List<Integer> rows;
  private final List<Rational> frequencies;
  private final Rational resolution;

  /**
   * Takes the variables of the file; our values are good down to {@code resolution} times their
   * peak.
   */
  Magnitudes(LinearSystem model, Matrix w, Matrix mag, Rational resolution) {
    this.model = model;
    this.resolution = resolution;
    int total = w.rows() * w.columns();
    int entries = Math.max(1, model.inputs() * model.outputs());
    table = mag.rows() == total ? mag : mag.transpose();
    if (total == 0
        || table.rows() != total
        || (table.columns() != 1 && table.columns() != entries)) {
      throw new BadInputException(
          "It needs a row for each frequency, and one column or a column for each entry of H.");
    }
    int count = Math.min(total, Math.min(MOST_FREQUENCIES, Math.max(1, MOST_ENTRIES / entries)));
    rows = IntStream.range(0, count).mapToObj(step -> (int) ((long) step * total / count)).toList();
    frequencies = rows.stream().map(row -> w.get(row % w.rows(), row / w.rows()).real()).toList();
  }

  /** Compares, and on a miss tries the slips that are known to have made such tables. */
  Published against(Analysis analysis) {
    List<Matrix> response = analysis.frequencyResponse(frequencies);
    boolean isGain = table.columns() < model.inputs() * model.outputs();
    Function<Matrix, List<Rational>> reading =
        isGain ? value -> List.of(Gains.of(value)) : Benchmark::moduli;
    Published found = graded(response, reading);
    if (rows.size() < table.rows()) {
      found =
          found.remarking(rows.size() + " of its " + table.rows() + " frequencies are compared.");
    }
    if (found.count(Published.Grade.WRONG) > 0 && isGain) {
      found =
          found.explainedBy(
              graded(response, value -> List.of(Figures.abs(sum(value)))),
              "As the modulus of the sum of all entries of H, in place of its largest singular value");
    }
    if (found.count(Published.Grade.WRONG) > 0 && model.isDiscrete()) {
      List<Scalar> onAxis =
          frequencies.stream().map(omega -> new Scalar(Rational.ZERO, omega)).toList();
      found =
          found.explainedBy(
              graded(analysis.valuesAt(onAxis), reading), "At z = iω, in place of z = exp(iω·dt)");
    }
    return found;
  }

  private Published graded(List<Matrix> response, Function<Matrix, List<Rational>> reading) {
    List<Published.Pair> pairs = new ArrayList<>();
    for (int index = 0; index < rows.size(); index++) {
      List<Rational> truth = reading.apply(response.get(index));
      for (int column = 0; column < truth.size(); column++) {
        pairs.add(
            new Published.Pair(
                truth.size() == 1
                    ? ""
                    : "input "
                        + (column / model.outputs() + 1)
                        + " to output "
                        + (column % model.outputs() + 1),
                frequencies.get(index).doubleValue(),
                Figures.abs(table.get(rows.get(index), column)),
                truth.get(column)));
      }
    }
    Rational floor = Figures.max(pairs.stream().map(Published.Pair::truth)).multiply(resolution);
    return new Published("mag", Axis.log("frequency"), pairs, floor, "");
  }

  private static Scalar sum(Matrix value) {
    return IntStream.range(0, value.rows() * value.columns())
        .mapToObj(index -> value.get(index % value.rows(), index / value.rows()))
        .reduce(Scalar.ZERO, Scalar::add);
  }
}
