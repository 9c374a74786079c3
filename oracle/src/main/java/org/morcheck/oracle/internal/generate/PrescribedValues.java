package org.morcheck.oracle.internal.generate;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Balanced continuous-time systems with given Hankel singular values (Ober, 1987). With rows bᵢ of
 * B and columns cᵢ of C of equal length, both Lyapunov equations give aᵢⱼ = (σⱼ bᵢ·bⱼ − σᵢ
 * cᵢ·cⱼ)/(σᵢ² − σⱼ²). Among equal values cᵢ = bᵢ, and aᵢⱼ = −bᵢ·bⱼ/(2σ) plus any skew part.
 */
final class PrescribedValues {
  private PrescribedValues() {}

  static Realization build(double[] values, Shape shape, Draws draws) {
    int size = values.length;
    int shared = Math.min(shape.inputs(), shape.outputs());
    double[][] inputs = new double[size][];
    double[][] outputs = new double[size][];
    for (int state = 0; state < size; state++) {
      double value = values[state];
      boolean repeated = Arrays.stream(values).filter(other -> other == value).count() > 1;
      double length = Math.sqrt(2 * value * draws.positive());
      inputs[state] = vector(shape.inputs(), repeated ? shared : shape.inputs(), length, draws);
      outputs[state] =
          repeated
              ? Arrays.copyOf(inputs[state], shape.outputs())
              : vector(shape.outputs(), shape.outputs(), length, draws);
      if (!repeated
          && state > 0
          && value > 0.75 * values[state - 1]
          && agree(inputs, outputs, state)) {
        // Close values of the same sign would put a pole next to zero; these make a resonance.
        outputs[state] = Arrays.stream(outputs[state]).map(entry -> -entry).toArray();
      }
    }
    DoubleMatrix b = DoubleMatrix.of(size, shape.inputs(), (state, input) -> inputs[state][input]);
    DoubleMatrix c =
        DoubleMatrix.of(shape.outputs(), size, (output, state) -> outputs[state][output]);
    DoubleMatrix reach = b.times(b.transpose());
    DoubleMatrix observe = c.transpose().times(c);
    DoubleMatrix a =
        DoubleMatrix.of(
            size,
            size,
            (i, j) ->
                values[i] == values[j]
                    ? -reach.at(i, j) / (2 * values[i]) + (Math.abs(i - j) == 1 ? j - i : 0)
                    : (values[j] * reach.at(i, j) - values[i] * observe.at(i, j))
                        / ((values[i] - values[j]) * (values[i] + values[j])));
    return new Realization(a, b, c);
  }

  private static boolean agree(double[][] inputs, double[][] outputs, int state) {
    return dot(inputs[state], inputs[state - 1]) * dot(outputs[state], outputs[state - 1]) > 0;
  }

  private static double[] vector(int size, int nonZeros, double length, Draws draws) {
    double[] direction =
        IntStream.range(0, size)
            .mapToDouble(index -> index < nonZeros ? draws.nonZero() : 0)
            .toArray();
    double scale = length / Math.sqrt(dot(direction, direction));
    return Arrays.stream(direction).map(entry -> scale * entry).toArray();
  }

  private static double dot(double[] first, double[] second) {
    return IntStream.range(0, first.length)
        .mapToDouble(index -> first[index] * second[index])
        .sum();
  }
}
