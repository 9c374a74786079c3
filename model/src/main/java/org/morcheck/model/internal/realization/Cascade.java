package org.morcheck.model.internal.realization;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Scalar;

/** Groups zeros with their nearest poles into sections, and joins those in series. */
final class Cascade {
  private Cascade() {}

  static LinearSystem realize(List<Scalar> zeros, List<Scalar> poles, Scalar gain) {
    boolean paired = isConjugateClosed(zeros) && isConjugateClosed(poles);
    List<CascadeSection> sections = new ArrayList<>();
    for (Scalar pole : poles) {
      if (!paired || pole.isReal()) {
        sections.add(new CascadeSection(List.of(pole)));
      } else if (pole.imaginary().signum() > 0) {
        sections.add(new CascadeSection(List.of(pole, pole.conjugate())));
      }
    }
    for (Scalar zero : zeros) {
      if (paired && zero.imaginary().signum() > 0) {
        CascadeSection section = withRoomForPair(sections, zero);
        section.addZero(zero);
        section.addZero(zero.conjugate());
      }
    }
    for (Scalar zero : zeros) {
      if (!paired || zero.isReal()) {
        nearest(sections, zero, 1).orElseThrow().addZero(zero);
      }
    }
    return inSeries(sections, gain);
  }

  private static boolean isConjugateClosed(List<Scalar> roots) {
    Map<Scalar, Long> counts =
        roots.stream().collect(Collectors.groupingBy(root -> root, Collectors.counting()));
    return counts.entrySet().stream()
        .allMatch(root -> root.getValue().equals(counts.get(root.getKey().conjugate())));
  }

  /** Joins two real poles where no pair of complex ones is left. */
  private static CascadeSection withRoomForPair(List<CascadeSection> sections, Scalar zero) {
    return nearest(sections, zero, 2)
        .orElseGet(
            () -> {
              List<Scalar> poles = new ArrayList<>();
              while (poles.size() < 2) {
                CascadeSection single = nearest(sections, zero, 1).orElseThrow();
                sections.remove(single);
                poles.addAll(single.poles());
              }
              CascadeSection joined = new CascadeSection(poles);
              sections.add(joined);
              return joined;
            });
  }

  private static Optional<CascadeSection> nearest(
      List<CascadeSection> sections, Scalar zero, int room) {
    double real = zero.real().doubleValue();
    double imaginary = zero.imaginary().doubleValue();
    return sections.stream()
        .filter(section -> section.room() >= room)
        .min(
            Comparator.comparingDouble(
                section -> {
                  Scalar pole = section.poles().get(0);
                  return Math.hypot(
                      pole.real().doubleValue() - real, pole.imaginary().doubleValue() - imaginary);
                }));
  }

  /** The signal after the sections so far is c·x + d·u; it drives the next section. */
  private static LinearSystem inSeries(List<CascadeSection> sections, Scalar gain) {
    List<List<Scalar>> a = new ArrayList<>();
    List<Scalar> b = new ArrayList<>();
    List<Scalar> c = new ArrayList<>();
    Scalar d = Scalar.ONE;
    Scalar remainingGain = gain;
    for (CascadeSection section : sections) {
      LinearSystem part = section.realize();
      for (int state = 0; state < part.states(); state++) {
        Scalar input = part.b().get(state, 0);
        List<Scalar> row = times(input, c);
        row.addAll(rowOf(part.a(), state));
        a.add(row);
        b.add(input.multiply(d));
      }
      c = times(part.d().get(0, 0), c);
      c.addAll(rowOf(part.c(), 0));
      d = d.multiply(part.d().get(0, 0));
      remainingGain = remainingGain.divide(section.gain());
    }
    List<Scalar> output = times(remainingGain, c);
    Scalar feedthrough = remainingGain.multiply(d);
    int states = a.size();
    return LinearSystem.of(
        Matrix.of(
            states,
            states,
            (row, column) -> column < a.get(row).size() ? a.get(row).get(column) : Scalar.ZERO),
        Matrix.of(states, 1, (row, column) -> b.get(row)),
        Matrix.of(1, states, (row, column) -> output.get(column)),
        Matrix.of(1, 1, (row, column) -> feedthrough));
  }

  private static List<Scalar> rowOf(Matrix matrix, int row) {
    return IntStream.range(0, matrix.columns())
        .mapToObj(column -> matrix.get(row, column))
        .toList();
  }

  private static List<Scalar> times(Scalar factor, List<Scalar> values) {
    return values.stream()
        .map(value -> value.isZero() ? value : factor.multiply(value))
        .collect(Collectors.toCollection(ArrayList::new));
  }
}
