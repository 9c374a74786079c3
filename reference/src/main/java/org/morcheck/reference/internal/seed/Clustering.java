package org.morcheck.reference.internal.seed;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.morcheck.reference.internal.Parallel;

/**
 * Block diagonalisation of a Schur form in double, after Bavely and Stewart (1979). Eigenvalues
 * share a block if rounding errors blur them into each other, or if they are a real matrix's pair.
 */
final class Clustering {
  private static final int SEED_BITS = 53;

  /** Blurred eigenvalues are merged nearest first, or one defective pair would swallow the rest. */
  private static final double[] REACHES = {0x1p-32, 0x1p-22, 0x1p-14, 0x1p-8, 0x1p-4};

  /** The gap that eigenvalues need, for each unit of their condition number. */
  private static final double BLUR = 0x1p-42;

  private final DoubleSchur schur;
  private final Doubles t;
  private final boolean real;
  private final int n;
  private final int[] cluster;

  Clustering(DoubleSchur schur, boolean real) {
    this.schur = schur;
    this.t = schur.t;
    this.real = real;
    this.n = t.rows();
    this.cluster = IntStream.range(0, n).toArray();
  }

  Optional<BlockBasis> separate() {
    double[] conditions = new double[n];
    Arrays.fill(conditions, 1);
    mergeBlurred(conditions, BLUR);
    for (int i = 0; real && i < n; i++) {
      merge(i, nearestToConjugate(i));
    }
    int stage = 0;
    for (List<List<Integer>> groups = groups(); groups.size() > 1; groups = groups()) {
      Doubles vectors = orthonormalInGroups(invariantVectors(), groups);
      Doubles inverse = vectors.transpose().invert();
      measureConditions(inverse, groups, conditions);
      if (!mergeBlurred(conditions, 0)) {
        List<Integer> sizes = groups.stream().map(List::size).toList();
        return Optional.of(
            new BlockBasis(vectors.transpose().toBig(SEED_BITS), inverse.toBig(SEED_BITS), sizes));
      }
      do {
        if (stage == REACHES.length) {
          return Optional.empty();
        }
        mergeBlurred(conditions, REACHES[stage++]);
      } while (groups().size() == groups.size());
    }
    return Optional.empty();
  }

  /** Merges the blurred pairs within reach, and returns whether there was any, near or far. */
  private boolean mergeBlurred(double[] conditions, double reach) {
    boolean blurred = false;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        double gap = distance(j, t.re[i][i], t.im[i][i]);
        if (cluster[i] != cluster[j] && !(gap > BLUR * Math.max(conditions[i], conditions[j]))) {
          blurred = true;
          if (gap <= reach) {
            merge(i, j);
          }
        }
      }
    }
    return blurred;
  }

  private double distance(int i, double x, double y) {
    double dx = t.re[i][i] - x;
    double dy = t.im[i][i] - y;
    return Math.sqrt(dx * dx + dy * dy);
  }

  private int nearestToConjugate(int i) {
    int nearest = i;
    for (int j = 0; j < n; j++) {
      if (distance(j, t.re[i][i], -t.im[i][i]) < distance(nearest, t.re[i][i], -t.im[i][i])) {
        nearest = j;
      }
    }
    return nearest;
  }

  private void merge(int i, int j) {
    int kept = Math.min(cluster[i], cluster[j]);
    int dropped = Math.max(cluster[i], cluster[j]);
    Arrays.setAll(cluster, k -> cluster[k] == dropped ? kept : cluster[k]);
  }

  private List<List<Integer>> groups() {
    return List.copyOf(
        IntStream.range(0, n)
            .boxed()
            .collect(Collectors.groupingBy(i -> cluster[i], TreeMap::new, Collectors.toList()))
            .values());
  }

  /** Returns, as rows, the columns of ZY, where Y⁻¹TY couples no two clusters. */
  private Doubles invariantVectors() {
    Doubles columnsOfT = t.transpose();
    Doubles y = Doubles.identity(n);
    Doubles vectors = new Doubles(n, n);
    for (int j = 0; j < n; j++) {
      Doubles rest = new Doubles(1, n);
      rest.addRow(0, 1, 0, columnsOfT, j, 0);
      for (int i = j - 1; i >= 0; i--) {
        double x = rest.re[0][i];
        double z = rest.im[0][i];
        if (cluster[i] == cluster[j]) {
          rest.addRow(0, -x, -z, y, i, 0);
        } else {
          double dx = t.re[j][j] - t.re[i][i];
          double dz = t.im[j][j] - t.im[i][i];
          y.re[j][i] = (x * dx + z * dz) / (dx * dx + dz * dz);
          y.im[j][i] = (z * dx - x * dz) / (dx * dx + dz * dz);
          rest.addRow(0, y.re[j][i], y.im[j][i], columnsOfT, i, 0);
        }
      }
    }
    Parallel.forEach(
        0,
        n,
        (long) n * n / Long.SIZE,
        j -> {
          for (int i = 0; i <= j; i++) {
            vectors.addRow(j, y.re[j][i], -y.im[j][i], schur.adjoint, i, 0);
          }
          double[] imaginary = vectors.im[j];
          Arrays.setAll(imaginary, k -> -imaginary[k]);
        });
    return vectors;
  }

  /** Returns an orthonormal basis of each group's span, by pivoted Gram–Schmidt. */
  private Doubles orthonormalInGroups(Doubles vectors, List<List<Integer>> groups) {
    Doubles basis = new Doubles(n, n);
    int row = 0;
    for (List<Integer> group : groups) {
      Doubles candidates = spanningRows(vectors, group);
      for (int k = 0; k < group.size(); k++, row++) {
        int longest =
            IntStream.range(0, candidates.rows())
                .boxed()
                .max(Comparator.comparingDouble(candidates::rowNorm))
                .orElseThrow();
        basis.addRow(row, 1 / candidates.rowNorm(longest), 0, candidates, longest, 0);
        for (int i = 0; i < candidates.rows(); i++) {
          candidates.subtractComponent(i, basis, row, 0);
        }
      }
    }
    return basis;
  }

  private Doubles spanningRows(Doubles vectors, List<Integer> group) {
    Doubles rows = new Doubles((real ? 2 : 1) * group.size(), n);
    for (int k = 0; k < group.size(); k++) {
      rows.re[k] = vectors.re[group.get(k)];
      if (real) {
        rows.re[group.size() + k] = vectors.im[group.get(k)];
      } else {
        rows.im[k] = vectors.im[group.get(k)];
      }
    }
    return rows;
  }

  /** The condition of a group is the size of its rows of V⁻¹. */
  private static void measureConditions(
      Doubles inverse, List<List<Integer>> groups, double[] conditions) {
    int row = 0;
    for (List<Integer> group : groups) {
      double largest = 0;
      for (int k = 0; k < group.size(); k++) {
        largest = Math.max(largest, inverse.rowNorm(row++));
      }
      for (int member : group) {
        conditions[member] = largest;
      }
    }
  }
}
