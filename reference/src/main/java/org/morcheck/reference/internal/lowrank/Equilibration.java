package org.morcheck.reference.internal.lowrank;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.reference.spi.sparse.BigSparse;

/**
 * Exponents that scale the rows and columns of a sparse pencil: first to bring its diagonal near 1,
 * then, by a similarity, to give each row the largest entry of its column. They steer pivots,
 * shifts and norms, and change no result.
 */
final class Equilibration {
  private static final int SWEEPS = 60;

  final int[] rows;
  final int[] columns;

  /** log₂ of the usual size of an entry of A beside one of E. */
  final double rate;

  private record Edge(int row, int column, double size) {}

  Equilibration(BigSparse a, BigSparse e) {
    int n = a.size();
    List<Edge> ofA = edges(a, 0);
    double[] leadsOfA = leads(ofA, n);
    double[] leadsOfE = leads(edges(e, 0), n);
    double[] ratios =
        IntStream.range(0, n)
            .mapToDouble(i -> leadsOfA[i] - leadsOfE[i])
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    rate = ratios.length == 0 ? 0 : ratios[ratios.length / 2];
    rows = new int[n];
    for (int i = 0; i < n; i++) {
      double lead = Double.isFinite(leadsOfE[i]) ? leadsOfE[i] : leadsOfA[i] - rate;
      rows[i] = Double.isFinite(lead) ? (int) (-lead / 2) : 0;
    }
    columns = rows.clone();
    List<Edge> couplings =
        Stream.concat(ofA.stream(), edges(e, rate).stream())
            .filter(edge -> edge.row != edge.column)
            .toList();
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      if (!evenOut(couplings)) {
        break;
      }
    }
  }

  private static List<Edge> edges(BigSparse matrix, double offset) {
    List<Edge> edges = new ArrayList<>();
    matrix.map(
        (row, column, value) -> {
          edges.add(new Edge(row, column, value.log2() + offset));
          return value;
        });
    return edges;
  }

  /** Returns the size of each diagonal entry, or where that is zero, of the largest in its row. */
  private static double[] leads(List<Edge> edges, int n) {
    double[] leads = new double[n];
    Arrays.fill(leads, Double.NEGATIVE_INFINITY);
    edges.forEach(edge -> leads[edge.row] = Math.max(leads[edge.row], edge.size));
    edges.stream().filter(edge -> edge.row == edge.column).forEach(on -> leads[on.row] = on.size);
    return leads;
  }

  /** All states move at once, so each goes only part of the way. Returns whether any moved. */
  private boolean evenOut(List<Edge> couplings) {
    double[] across = new double[rows.length];
    Arrays.fill(across, Double.NEGATIVE_INFINITY);
    double[] down = across.clone();
    for (Edge edge : couplings) {
      double size = edge.size + rows[edge.row] + columns[edge.column];
      across[edge.row] = Math.max(across[edge.row], size);
      down[edge.column] = Math.max(down[edge.column], size);
    }
    boolean moved = false;
    for (int i = 0; i < rows.length; i++) {
      int step = Double.isFinite(across[i] - down[i]) ? (int) ((across[i] - down[i]) / 3) : 0;
      rows[i] -= step;
      columns[i] += step;
      moved |= step != 0;
    }
    return moved;
  }
}
