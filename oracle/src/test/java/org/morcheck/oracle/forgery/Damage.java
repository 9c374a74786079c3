package org.morcheck.oracle.forgery;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Scalar;
import org.morcheck.model.StableSplit;
import org.morcheck.oracle.Problem;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.linalg.Schur;
import org.morcheck.reference.spi.linalg.Spectrum;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.system.StateSpace;

/** A way to spoil a right answer. */
enum Damage {
  NEGATE,
  FLIP_A_MODE,
  CHANGE_A_RESIDUE,
  MIRROR_A_POLE,
  MOVE_A_POLE,
  CHANGE_D,
  CHANGE_D_AND_REFIT,
  PAD_WITH_IDLE_STATES;

  static final int BITS = 300;

  /**
   * Returns the forgery.
   *
   * @param solve gives the right answer to another problem
   * @param gain the size of the right answer
   */
  LinearSystem apply(
      Problem problem,
      LinearSystem right,
      Function<Problem, LinearSystem> solve,
      double gain,
      SplittableRandom random) {
    Scalar shift = Scalar.of(gain * Math.pow(10, random.nextDouble(-1, 2)));
    return switch (this) {
      case NEGATE -> Systems.negate(right).withD(right.d());
      case CHANGE_D -> right.withD(Systems.map(right.d(), shift::add));
      case CHANGE_D_AND_REFIT -> refit(problem, solve, shift);
      case PAD_WITH_IDLE_STATES -> padded(problem, right, solve, random);
      default -> damageMode(right, random);
    };
  }

  /** An algebraic state hides the shift from D, so the method fits the rest to the same moments. */
  private static LinearSystem refit(
      Problem problem, Function<Problem, LinearSystem> solve, Scalar shift) {
    LinearSystem s = problem.system();
    LinearSystem hidden =
        LinearSystem.of(
                Matrix.identity(1),
                Matrix.of(1, s.inputs(), (i, j) -> shift),
                Matrix.of(s.outputs(), 1, (i, j) -> Scalar.ONE),
                Matrix.of(s.outputs(), s.inputs(), (i, j) -> shift))
            .withE(Matrix.zeros(1, 1));
    return solve.apply(new Problem(Systems.sum(s, hidden), problem.order(), problem.point()));
  }

  private static LinearSystem padded(
      Problem problem,
      LinearSystem right,
      Function<Problem, LinearSystem> solve,
      SplittableRandom random) {
    LinearSystem shorter =
        solve.apply(
            new Problem(problem.system(), problem.order() - random.nextInt(1, 4), problem.point()));
    int idle = Math.max(0, right.states() - shorter.states());
    // A hidden pole of the original, which is a short number, would be no damage.
    double pole = (right.isDiscrete() ? 0.47 : -1.03) + (random.nextBoolean() ? 0 : 2);
    Matrix a = Matrix.of(idle, idle, (i, j) -> Scalar.of(i == j ? pole + i / 16.0 : 0));
    return Systems.sum(
        shorter,
        LinearSystem.of(
            a,
            Matrix.of(idle, right.inputs(), (i, j) -> Scalar.ONE),
            Matrix.zeros(right.outputs(), idle)));
  }

  /** Changes one block of the modal form. What a singular E adds is left as it is. */
  private LinearSystem damageMode(LinearSystem right, SplittableRandom random) {
    boolean singular =
        right.e().filter(e -> Lu.of(BigMatrix.of(e, BITS)).smallestPivot().isZero()).isPresent();
    StableSplit split =
        singular
            ? Forgery.REFERENCE.analyze(right).split()
            : new StableSplit(
                right, Systems.constant(Matrix.zeros(right.outputs(), right.inputs())));
    StateSpace s = StateSpace.of(split.stable(), BITS);
    if (s.states() == 0) {
      return right;
    }
    Spectrum spectrum = Spectrum.of(s.a());
    List<BigMatrix> blocks =
        new ArrayList<>(spectrum.form().blocks().stream().map(Schur::a).toList());
    int chosen = random.nextInt(blocks.size());
    int[] starts = spectrum.form().starts();
    BigMatrix block = blocks.get(chosen);
    double factor =
        this == FLIP_A_MODE
            ? -1
            : this == CHANGE_A_RESIDUE ? 1 + Math.pow(10, random.nextDouble(-2, 0)) : 1;
    if (this == MOVE_A_POLE) {
      blocks.set(
          chosen, block.multiply(Real.of(1 - Math.pow(10, random.nextDouble(-2, -0.5)), BITS)));
    } else if (this == MIRROR_A_POLE && !Lu.of(block).smallestPivot().isZero()) {
      blocks.set(chosen, s.isDiscrete() ? Lu.of(block).inverse() : block.negate());
    }
    List<Real> weights =
        IntStream.range(0, s.states())
            .mapToObj(
                i -> Real.of(i >= starts[chosen] && i < starts[chosen + 1] ? factor : 1, BITS))
            .toList();
    StateSpace damaged =
        new StateSpace(
            BigMatrix.blockDiagonal(blocks, BITS),
            spectrum.left().multiply(s.b()),
            s.c().multiply(spectrum.right()).scaleColumns(weights),
            s.d(),
            s.sampleTime());
    return Systems.sum(damaged.toSystem(20), split.unstable());
  }
}
