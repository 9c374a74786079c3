package org.morcheck.properties.internal.krylov;

import java.util.ArrayList;
import java.util.List;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Scalar;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.internal.krylov.Pencil;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;

/**
 * How far the moments move, to first order, for each unit of relative error. With xⱼ = NʲR, yⱼ =
 * (Nᵀ)ʲCᵀ, zⱼ = K⁻ᵀyⱼ and L = KN,
 *
 * <pre>δμᵢ = −Σ zₐᵀ·δK·x_b over a + b = i, plus Σ zₐᵀ·δL·x_b over a + b = i − 1.</pre>
 */
final class Sensitivity {
  /**
   * The figures for one entry of one moment.
   *
   * @param size what the entry would be without cancellation: the largest ‖yₐ‖‖x_b‖
   * @param byEntry its movement when each entry of the data changes relative to itself
   * @param byVector its movement when each Krylov vector changes relative to its norm
   * @param inNorm its movement when E and A change relative to their largest entries
   */
  record Bounds(Real size, Real byEntry, Real byVector, Real inNorm) {}

  private record Right(Magnitudes timesE, Magnitudes timesA) {}

  private final Magnitudes.Operator e;
  private final Magnitudes.Operator a;
  private final Scalar point;
  private final List<List<Right>> x = new ArrayList<>();
  private final List<List<Magnitudes>> z = new ArrayList<>();
  private final List<List<Real>> normsOfX = new ArrayList<>();
  private final List<List<Real>> normsOfY = new ArrayList<>();
  private final List<List<Real>> normsOfZ = new ArrayList<>();

  /** The fastest growth along either sequence, which stands for the norm of N. */
  private final Real rate;

  Sensitivity(
      LinearSystem system,
      Scalar point,
      Pencil.Expansion expansion,
      BigMatrix c,
      List<List<Magnitudes>> right) {
    this.point = point;
    e = new Magnitudes.Operator(Systems.eOf(system));
    a = new Magnitudes.Operator(system.a());
    BigMatrix y = c.transpose();
    for (List<Magnitudes> block : right) {
      BigMatrix solved = expansion.solveTransposed(y);
      x.add(block.stream().map(column -> new Right(e.times(column), a.times(column))).toList());
      z.add(Magnitudes.ofColumns(solved));
      normsOfX.add(norms(block));
      normsOfY.add(norms(Magnitudes.ofColumns(y)));
      normsOfZ.add(norms(z.get(z.size() - 1)));
      y = expansion.transposeTimes(solved);
    }
    rate = growth(normsOfX).max(growth(normsOfY));
    continuePastZero(normsOfX);
    continuePastZero(normsOfY);
  }

  private static List<Real> norms(List<Magnitudes> columns) {
    return new ArrayList<>(columns.stream().map(Magnitudes::norm).toList());
  }

  private static Real growth(List<List<Real>> norms) {
    Real fastest = Real.ZERO;
    for (int j = 1; j < norms.size(); j++) {
      for (int port = 0; port < norms.get(j).size(); port++) {
        Real before = norms.get(j - 1).get(port);
        fastest = before.isZero() ? fastest : fastest.max(norms.get(j).get(port).divide(before));
      }
    }
    return fastest;
  }

  /** A nilpotent N ends a sequence exactly, but no rounded N does. */
  private void continuePastZero(List<List<Real>> norms) {
    for (int j = 1; j < norms.size(); j++) {
      for (int port = 0; port < norms.get(j).size(); port++) {
        if (norms.get(j).get(port).isZero()) {
          norms.get(j).set(port, norms.get(j - 1).get(port).multiply(rate));
        }
      }
    }
  }

  Bounds at(int index, int output, int input) {
    Real size = Real.ZERO;
    Real byEntry = Real.ZERO;
    Real byVector = Real.ZERO;
    Real inNorm = Real.ZERO;
    for (int b = 0; b <= index; b++) {
      Right right = x.get(b).get(input);
      Real normOfX = normsOfX.get(b).get(input);
      Magnitudes left = z.get(index - b).get(output);
      Real outer = normsOfY.get(index - b).get(output).multiply(normOfX);
      size = size.max(outer);
      byVector = byVector.add(outer);
      byEntry = byEntry.add(ofK(left.dot(right.timesE), left.dot(right.timesA)));
      inNorm =
          inNorm.add(
              normsOfZ
                  .get(index - b)
                  .get(output)
                  .multiply(normOfX)
                  .multiply(ofK(e.largest(), a.largest())));
      if (b < index) {
        int other = index - 1 - b;
        byVector = byVector.add(rate.multiply(normsOfY.get(other).get(output)).multiply(normOfX));
        byEntry =
            byEntry.add(
                z.get(other).get(output).dot(point.isInfinite() ? right.timesA : right.timesE));
        inNorm =
            inNorm.add(
                normsOfZ
                    .get(other)
                    .get(output)
                    .multiply(normOfX)
                    .multiply((point.isInfinite() ? a : e).largest()));
      }
    }
    return new Bounds(size, byEntry, byVector, inNorm);
  }

  private Real ofK(Real ofE, Real ofA) {
    return point.isInfinite() ? ofE : ofE.multiply(Complex.of(point, ofA.bits()).abs()).add(ofA);
  }
}
