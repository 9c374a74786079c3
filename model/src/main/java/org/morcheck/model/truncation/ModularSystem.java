package org.morcheck.model.truncation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.spi.Modular;

/** E⁻¹A with the first column of E⁻¹B and the first row of C, modulo the prime. */
final class ModularSystem {
  private final long[][] a;
  private final long[] b;
  private final long[] c;

  private ModularSystem(long[][] a, long[] b, long[] c) {
    this.a = a;
    this.b = b;
    this.c = c;
  }

  /** Returns the image of a system, or nothing if E is singular. */
  static Optional<ModularSystem> of(LinearSystem system) {
    long[][] a = Modular.of(system.a(), false);
    long[][] b = Modular.of(system.b(), false);
    boolean regular =
        system
            .e()
            .map(
                e ->
                    Modular.solve(Modular.of(e, false), a)
                        && Modular.solve(Modular.of(e, false), b))
            .orElse(true);
    return regular
        ? Optional.of(
            new ModularSystem(a, Modular.transpose(b, 1)[0], Modular.of(system.c(), false)[0]))
        : Optional.empty();
  }

  /** Returns whether a monic polynomial divides another; coefficients run from the constant up. */
  static boolean divides(long[] divisor, long[] dividend) {
    return Modular.remainder(dividend, divisor).length == 0;
  }

  /**
   * Returns the McMillan degree: the length of the shortest recurrence that the first 2n Markov
   * parameters obey (Massey, 1969).
   */
  int degree() {
    long[] recurrence = new long[a.length + 1];
    recurrence[0] = Modular.ONE;
    long[] previous = recurrence.clone();
    long previousMiss = Modular.ONE;
    int previousStep = -1;
    int degree = 0;
    long[] latestFirst = new long[a.length + 1];
    long[] state = b;
    for (int step = 0; step < 2 * a.length; step++, state = Modular.times(a, state)) {
      System.arraycopy(latestFirst, 0, latestFirst, 1, a.length);
      latestFirst[0] = Modular.dot(c, state);
      long miss = Modular.dot(recurrence, latestFirst);
      long[] before = recurrence.clone();
      long[] shifted = new long[recurrence.length];
      int shift = Math.min(step - previousStep, shifted.length);
      System.arraycopy(previous, 0, shifted, shift, shifted.length - shift);
      Modular.subtractMultiple(
          recurrence, Modular.multiply(miss, Modular.inverse(previousMiss)), shifted);
      if (miss != 0 && 2 * degree <= step) {
        degree = step + 1 - degree;
        previous = before;
        previousMiss = miss;
        previousStep = step;
      }
    }
    return degree;
  }

  /**
   * Returns the n invariant polynomials of A, each dividing the next. The last is the minimal
   * polynomial of a random vector, the one before it that of another modulo the Krylov space of the
   * first, and so on.
   */
  List<long[]> invariantPolynomials() {
    SplittableRandom random = new SplittableRandom(0);
    Map<Integer, long[]> echelon = new LinkedHashMap<>();
    List<long[]> polynomials = new ArrayList<>();
    while (polynomials.size() < a.length) {
      long[] start = random.longs(a.length).map(Modular::of).toArray();
      polynomials.add(
          echelon.size() < a.length ? minimalPolynomial(start, echelon) : new long[] {Modular.ONE});
    }
    Collections.reverse(polynomials);
    return polynomials;
  }

  /** Extends a basis, kept by pivot. Each vector is followed by its polynomial in A. */
  private long[] minimalPolynomial(long[] start, Map<Integer, long[]> echelon) {
    int n = a.length;
    long[] power = start;
    for (int degree = 0; ; degree++, power = Modular.times(a, power)) {
      long[] vector = Arrays.copyOf(power, 2 * n + 1);
      vector[n + degree] = Modular.ONE;
      echelon.forEach((pivot, known) -> Modular.subtractMultiple(vector, vector[pivot], known));
      int pivot = IntStream.range(0, n).filter(index -> vector[index] != 0).findFirst().orElse(n);
      if (pivot == n) {
        echelon.replaceAll((key, known) -> Arrays.copyOf(known, n));
        return Arrays.copyOfRange(vector, n, n + degree + 1);
      }
      echelon.put(pivot, Modular.times(vector, Modular.inverse(vector[pivot])));
    }
  }
}
