package org.morcheck.fast.internal.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.Qr;
import org.morcheck.fast.internal.dense.QuasiTriangular;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.dense.Schur;
import org.morcheck.fast.internal.dense.Svd;

/**
 * A minimal realisation of the poles that a method keeps as they are, with those on the boundary
 * put exactly there.
 *
 * <p>Each cluster of close poles goes through the orthogonal staircase algorithm (Van Dooren,
 * 1981), with the errors that were measured for that cluster as its tolerances. So a weak pole
 * survives beside a strong one, as it would not if Hankel singular values decided.
 *
 * @param bases lead from the states of the standard form to these
 */
public record KeptPart(StateSpace system, Bases bases) {
  /** A staircase amplifies the errors in its data, so it must allow well more than those. */
  private static final double COUPLING_SAFETY = 1000;

  private static final double PORT_SAFETY = 30;
  private static final int SAMPLES = 3;

  /** Poles within this share of their modulus are one cluster. */
  private static final double CLOSE = 1e-2;

  /** Each cluster costs O(k³) for k kept poles, so those beyond this many are taken as one. */
  private static final int MAX_CLUSTERS = 100;

  /** Realises a part without its feedthrough, given the test that chose its poles. */
  public static KeptPart of(Part part, IntPredicate chosen) {
    SchurSystem whole = part.whole();
    StateSpace given = part.system().strictlyProper();
    KeptPart unchanged = new KeptPart(given, part.bases());
    if (given.states() == 0) {
      return unchanged;
    }
    SplittableRandom random = new SplittableRandom(1);
    List<RoundingErrors> samples =
        Stream.generate(() -> part.roundingErrors(random)).limit(SAMPLES).toList();
    List<RealMatrix> changes = samples.stream().map(RoundingErrors::formA).toList();
    int[] places = IntStream.range(0, whole.poles().size()).filter(chosen).toArray();
    KeptPart sum = unchanged.projected(RealMatrix.zeros(given.states(), 0));
    for (BitSet cluster :
        clusters(given, changes.stream().mapToDouble(RealMatrix::norm).max().orElseThrow())) {
      Decoupling split = Decoupling.of(given, RealMatrix.identity(given.states()), cluster::get);
      Tolerances tolerances = Tolerances.of(split, samples, changes);
      KeptPart term =
          new KeptPart(split.own().system(), unchanged.bases.times(split.own().bases()))
              .minimal(tolerances);
      term =
          cluster.stream().anyMatch(k -> whole.isOnBoundary(places[k]))
              ? term.onBoundary(tolerances.a)
              : term;
      sum = new KeptPart(sum.system.plus(term.system), sum.bases.beside(term.bases));
    }
    return sum.system.states() == given.states()
            && Arrays.stream(places).noneMatch(whole::isOnBoundary)
        ? unchanged
        : sum;
  }

  /** What may be neglected in A, B and C of one cluster. */
  private record Tolerances(double a, double b, double c) {
    static Tolerances of(Decoupling split, List<RoundingErrors> samples, List<RealMatrix> changes) {
      StateSpace own = split.own().system();
      Bases bases = split.own().bases();
      double a = Roundoff.EPSILON * own.a().norm();
      double b = Roundoff.EPSILON * own.b().norm();
      double c = Roundoff.EPSILON * own.c().norm();
      for (int k = 0; k < samples.size(); k++) {
        RealMatrix rows = bases.left().transposeTimes(changes.get(k));
        RealMatrix columns = changes.get(k).times(bases.right());
        a = Math.max(a, rows.times(bases.right()).norm());
        b =
            Math.max(
                b,
                bases
                    .left()
                    .transposeTimes(samples.get(k).b())
                    .plus(split.inputLeak(rows.times(split.other().bases().right())))
                    .norm());
        c =
            Math.max(
                c,
                samples
                    .get(k)
                    .c()
                    .times(bases.right())
                    .plus(split.outputLeak(split.other().bases().left().transposeTimes(columns)))
                    .norm());
      }
      double ports = own.states() <= 2 ? PORT_SAFETY : COUPLING_SAFETY;
      return new Tolerances(COUPLING_SAFETY * a, ports * b, ports * c);
    }
  }

  /** An error δ scatters a fourfold pole by about ⁴√(δ‖A‖³), which must not part it. */
  private static List<BitSet> clusters(StateSpace triangular, double error) {
    List<Complex> poles =
        QuasiTriangular.eigenvalues(triangular.a()).stream()
            .map(pole -> new Complex(pole.re(), Math.abs(pole.im())))
            .toList();
    double norm = triangular.a().norm() + error;
    double scatter = norm == 0 ? 0 : norm * Math.sqrt(Math.sqrt(COUPLING_SAFETY * error / norm));
    List<BitSet> clusters = new ArrayList<>();
    for (int k = 0; k < poles.size(); k++) {
      Complex pole = poles.get(k);
      BitSet own = new BitSet();
      own.set(k);
      List<BitSet> close =
          clusters.stream()
              .filter(
                  cluster ->
                      cluster.stream()
                          .anyMatch(
                              other ->
                                  poles.get(other).minus(pole).abs()
                                      <= scatter + CLOSE * pole.abs()))
              .toList();
      clusters.removeAll(close);
      close.forEach(own::or);
      clusters.add(own);
    }
    while (clusters.size() > MAX_CLUSTERS) {
      clusters.get(MAX_CLUSTERS - 1).or(clusters.remove(MAX_CLUSTERS));
    }
    return clusters;
  }

  private KeptPart projected(RealMatrix orthonormal) {
    Bases inner = new Bases(orthonormal, orthonormal);
    return new KeptPart(system.project(inner), bases.times(inner));
  }

  private KeptPart minimal(Tolerances tolerances) {
    RealMatrix reached = krylovBasis(system.a(), system.b(), tolerances.b, tolerances.a);
    KeptPart reachable = reached.columns() < system.states() ? projected(reached) : this;
    RealMatrix seen =
        krylovBasis(
            reachable.system.a().transpose(),
            reachable.system.c().transpose(),
            tolerances.c,
            tolerances.a);
    return seen.columns() < reachable.system.states() ? reachable.projected(seen) : reachable;
  }

  /** Returns the Krylov space of A and B, which grows by one orthonormal block a step. */
  private static RealMatrix krylovBasis(
      RealMatrix a, RealMatrix b, double startTolerance, double couplingTolerance) {
    int n = a.rows();
    RealMatrix basis = RealMatrix.zeros(n, 0);
    RealMatrix block = Qr.pivoted(b, startTolerance).q();
    while (block.columns() > 0 && basis.columns() < n) {
      basis = basis.beside(block.columnRange(0, Math.min(block.columns(), n - basis.columns())));
      RealMatrix fresh = Qr.pivoted(orthogonalized(a.times(block), basis), couplingTolerance).q();
      block = Qr.of(orthogonalized(fresh, basis)).q();
    }
    return basis;
  }

  private static RealMatrix orthogonalized(RealMatrix block, RealMatrix basis) {
    return block.minus(basis.times(basis.transposeTimes(block)));
  }

  /**
   * Changes A, within a tolerance, so that its poles on the boundary are exactly there. A real one
   * is deflated by its null vector, which also gathers a scattered Jordan block; a pair loses its
   * damping.
   */
  private KeptPart onBoundary(double tolerance) {
    int n = system.states();
    KeptPart current = projected(RealMatrix.identity(n));
    int done = 0;
    for (double point : system.isDiscrete() ? new double[] {1, -1} : new double[] {0}) {
      for (; done < n; done++) {
        RealMatrix shifted =
            current.system.a().block(done, done, n - done, n - done).plusIdentity(-point);
        Svd svd = Svd.of(shifted);
        if (svd.values()[n - done - 1] > tolerance) {
          break;
        }
        if (shifted.column(0).norm() > 0) {
          current =
              current.rotatedFrom(done, Qr.of(svd.v(n - done).column(n - done - 1)).q(n - done));
        }
        current.system.a().block(done, done, n - done, 1).fill(0);
        current.system.a().set(done, done, point);
      }
    }
    Schur pairs = Schur.of(current.system.a().block(done, done, n - done, n - done));
    current = current.rotatedFrom(done, pairs.z());
    RealMatrix t = current.system.a().block(done, done, n - done, n - done);
    t.assign(pairs.t());
    for (int k = 0; k < t.rows(); k += QuasiTriangular.blockFrom(t, k)) {
      Complex pole = QuasiTriangular.eigenvalue(t, k);
      if (pole.im() != 0 && Math.abs(system.domain().margin(pole)) <= tolerance) {
        if (system.isDiscrete()) {
          t.block(k, k, 2, 2).scale(1 / pole.abs());
        } else {
          t.block(k, k, 2, 2).addToDiagonal(-pole.re());
        }
      }
    }
    return current;
  }

  private KeptPart rotatedFrom(int first, RealMatrix rotation) {
    return projected(RealMatrix.identity(first).blockDiagonal(rotation));
  }
}
