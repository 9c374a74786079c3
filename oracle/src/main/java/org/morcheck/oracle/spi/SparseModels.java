package org.morcheck.oracle.spi;

import java.util.SplittableRandom;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;

/** Sparse models of any size. Every entry is a short binary fraction, so nothing is rounded. */
public final class SparseModels {
  private SparseModels() {}

  /**
   * Returns a ladder of unit resistors and capacitors, driven by a voltage through the first
   * resistor and open at the far end. The output is the voltage of the first node, so H(0) = 1.
   */
  public static LinearSystem rcLine(int nodes) {
    Stamps a = new Stamps();
    for (int node = 0; node < nodes; node++) {
      a.between(node, node == 0 ? Stamps.GROUND : node - 1, -1);
    }
    Matrix b = new Stamps().add(0, 0, 1).toMatrix(nodes, 1);
    return LinearSystem.of(a.toMatrix(nodes, nodes), b, b.transpose());
  }

  /**
   * Returns the heat equation on the unit square, by five-point differences on side² inner nodes,
   * with cold edges. One edge is heated; the output is the temperature at the centre.
   */
  public static LinearSystem heatPlate(int side) {
    int states = Math.multiplyExact(side, side);
    double conductance = (side + 1.0) * (side + 1.0);
    Stamps a = new Stamps();
    Stamps b = new Stamps();
    for (int y = 0; y < side; y++) {
      for (int x = 0; x < side; x++) {
        int node = y * side + x;
        a.between(node, x == 0 ? Stamps.GROUND : node - 1, -conductance);
        a.between(node, y == 0 ? Stamps.GROUND : node - side, -conductance);
      }
      a.between(y * side + side - 1, Stamps.GROUND, -conductance);
      a.between(states - side + y, Stamps.GROUND, -conductance);
      b.add(y, 0, conductance);
    }
    Matrix c = new Stamps().add(0, side / 2 * side + side / 2, 1).toMatrix(1, states);
    return LinearSystem.of(a.toMatrix(states, states), b.toMatrix(states, 1), c);
  }

  /**
   * Returns a random RLC network by modified nodal analysis, with currents in and voltages out at
   * its ports: E = Eᵀ ≥ 0, A + Aᵀ ≤ 0 and C = Bᵀ. Some nodes that are not ports have no capacitor,
   * so E is usually singular. Resistors join every node to ground, so s = 0 is no pole.
   */
  public static LinearSystem passiveCircuit(int nodes, int ports, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Stamps a = new Stamps();
    Stamps e = new Stamps();
    Stamps b = new Stamps();
    int states = nodes;
    for (int node = 0; node < nodes; node++) {
      a.between(node, random.nextInt(Stamps.GROUND, node), -elementValue(random));
      if (node < ports || random.nextInt(4) > 0) {
        e.between(node, Stamps.GROUND, elementValue(random));
      }
      // An inductor leads to an earlier node only, so that inductors form no loop.
      if (node > 0 && random.nextBoolean()) {
        int other = random.nextInt(node);
        a.add(node, states, -1).add(other, states, 1).add(states, node, 1).add(states, other, -1);
        e.add(states, states, elementValue(random));
        states++;
      }
      if (node < ports) {
        b.add(node, node, 1);
      }
    }
    Matrix inputs = b.toMatrix(states, ports);
    return LinearSystem.of(a.toMatrix(states, states), inputs, inputs.transpose())
        .withE(e.toMatrix(states, states));
  }

  private static double elementValue(SplittableRandom random) {
    return random.nextInt(4, 65) / 16.0;
  }
}
