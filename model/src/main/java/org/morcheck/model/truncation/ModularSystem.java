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
import java.util.stream.LongStream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;

/** E⁻¹A with the first column of E⁻¹B and the first row of C, in the {@link PrimeField}. */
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
    int n = system.states();
    long[][] rows = new long[n][];
    for (int i = 0; i < n; i++) {
      int row = i;
      rows[i] = Arrays.copyOf(row(system.a(), row), 2 * n + 1);
      rows[i][n] = PrimeField.of(system.b().get(row, 0));
      system.e().ifPresent(e -> System.arraycopy(row(e, row), 0, rows[row], n + 1, n));
    }
    if (system.e().isPresent() && !eliminate(rows, n + 1)) {
      return Optional.empty();
    }
    return Optional.of(
        new ModularSystem(
            Arrays.stream(rows).map(row -> Arrays.copyOf(row, n)).toArray(long[][]::new),
            Arrays.stream(rows).mapToLong(row -> row[n]).toArray(),
            row(system.c(), 0)));
  }

  private static long[] row(Matrix matrix, int row) {
    return IntStream.range(0, matrix.columns())
        .mapToLong(column -> PrimeField.of(matrix.get(row, column)))
        .toArray();
  }

  /** Turns the square block from a column on into I by row operations, if it is invertible. */
  private static boolean eliminate(long[][] rows, int firstColumn) {
    for (int step = 0; step < rows.length; step++) {
      int column = firstColumn + step;
      int pivot = step;
      while (pivot < rows.length && rows[pivot][column] == 0) {
        pivot++;
      }
      if (pivot == rows.length) {
        return false;
      }
      long[] unit = normalized(rows[pivot], column);
      rows[pivot] = rows[step];
      for (long[] row : rows) {
        PrimeField.subtractMultiple(row, 0, row[column], unit);
      }
      rows[step] = unit;
    }
    return true;
  }

  private static long[] normalized(long[] vector, int index) {
    long inverse = PrimeField.divide(1, vector[index]);
    return Arrays.stream(vector).map(entry -> PrimeField.multiply(entry, inverse)).toArray();
  }

  private long[] timesA(long[] vector) {
    return Arrays.stream(a).mapToLong(row -> PrimeField.dot(row, vector)).toArray();
  }

  /**
   * Returns the McMillan degree: the length of the shortest recurrence that the first 2n Markov
   * parameters obey (Massey, 1969).
   */
  int degree() {
    long[] recurrence = new long[a.length + 1];
    recurrence[0] = 1;
    long[] previous = recurrence.clone();
    long previousMiss = 1;
    int previousStep = -1;
    int degree = 0;
    long[] latestFirst = new long[a.length + 1];
    long[] state = b;
    for (int step = 0; step < 2 * a.length; step++, state = timesA(state)) {
      System.arraycopy(latestFirst, 0, latestFirst, 1, a.length);
      latestFirst[0] = PrimeField.dot(c, state);
      long miss = PrimeField.dot(recurrence, latestFirst);
      long[] before = recurrence.clone();
      PrimeField.subtractMultiple(
          recurrence, step - previousStep, PrimeField.divide(miss, previousMiss), previous);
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
      long[] start = LongStream.generate(() -> PrimeField.random(random)).limit(a.length).toArray();
      polynomials.add(
          echelon.size() < a.length ? minimalPolynomial(start, echelon) : new long[] {1});
    }
    Collections.reverse(polynomials);
    return polynomials;
  }

  /** Extends a basis, kept by pivot. Each vector is followed by its polynomial in A. */
  private long[] minimalPolynomial(long[] start, Map<Integer, long[]> echelon) {
    int n = a.length;
    long[] power = start;
    for (int degree = 0; ; degree++, power = timesA(power)) {
      long[] vector = Arrays.copyOf(power, 2 * n + 1);
      vector[n + degree] = 1;
      echelon.forEach(
          (pivot, known) -> PrimeField.subtractMultiple(vector, 0, vector[pivot], known));
      int pivot = IntStream.range(0, n).filter(index -> vector[index] != 0).findFirst().orElse(n);
      if (pivot == n) {
        echelon.replaceAll((key, known) -> Arrays.copyOf(known, n));
        return Arrays.copyOfRange(vector, n, n + degree + 1);
      }
      echelon.put(pivot, normalized(vector, pivot));
    }
  }
}
