package org.morcheck.reference.internal.hankel;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.model.HankelValues;
import org.morcheck.model.Rational;
import org.morcheck.reference.internal.balancing.Balancing;
import org.morcheck.reference.internal.balancing.Orders;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Working;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * A continuous-time system with P = Q = Σ, and the formulas that hold in such coordinates (Glover,
 * Int. J. Control 39, 1984, 1115–1193: Theorem 6.3 for the dilation, section 9 for the one-step
 * reductions).
 *
 * @param values the diagonal of Σ, descending
 */
record Balanced(StateSpace system, List<Real> values) {
  /** Returns the leading balanced states of a stable part, in continuous time. */
  static Balanced of(Balancing balancing, int order) {
    StateSpace truncated = balancing.truncated(order);
    return new Balanced(
        truncated.isDiscrete() ? truncated.bilinear() : truncated,
        balancing.values().subList(0, order));
  }

  /**
   * Returns the dilation whose error has the gain ε. With Γ = ε²I − Σ², it is Ĉ = (CΣ − D̂B*)Γ⁻¹,
   * B̂ = −ΣB + C*D̂ and Â = −A* + C*Ĉ, where D̂ = −εΔ. A contraction with states stands in the
   * place of that constant: it is driven by u − B*Γ⁻¹x̂, and its output is added to ŷ.
   */
  StateSpace dilation(Real level, StateSpace contraction) {
    BigMatrix cStar = system.c().adjoint();
    BigMatrix dHat = contraction.d().multiply(level.negate());
    List<Real> inverseGamma =
        values.stream().map(value -> gamma(level, value).reciprocal()).toList();
    BigMatrix cHat =
        system
            .c()
            .scaleColumns(values)
            .subtract(dHat.multiply(system.b().adjoint()))
            .scaleColumns(inverseGamma);
    BigMatrix bHat = cStar.multiply(dHat).subtract(system.b().scaleRows(values));
    BigMatrix aHat = cStar.multiply(cHat).subtract(system.a().adjoint());
    BigMatrix added = contraction.c().multiply(level.negate());
    BigMatrix drive =
        contraction.b().multiply(system.b().adjoint()).scaleColumns(inverseGamma).negate();
    return new StateSpace(
        BigMatrix.blocks(aHat, cStar.multiply(added), drive, contraction.a()),
        bHat.above(contraction.b()),
        cHat.beside(added),
        system.d().add(dHat),
        Rational.ZERO);
  }

  private static Real gamma(Real level, Real value) {
    return level.square().subtract(value.square());
  }

  /**
   * Returns the dilation at the value that a range of states shares. Those states are block 1; they
   * give the unitary U with B₁ = C₁*U, and the others are dilated with D̂ = εU.
   */
  StateSpace optimalDilation(int from, int to, Working working) {
    BigMatrix unitary =
        Unitary.aligning(system.b().rowRange(from, to), system.c().columnRange(from, to), working);
    int[] rest =
        IntStream.range(0, values.size()).filter(state -> state < from || state >= to).toArray();
    StateSpace blockTwo =
        new StateSpace(
            system.a().selectRows(rest).selectColumns(rest),
            system.b().selectRows(rest),
            system.c().selectColumns(rest),
            system.d(),
            Rational.ZERO);
    BigMatrix contraction =
        Shapes.resized(unitary, system.d().rows(), system.d().columns()).negate();
    return new Balanced(blockTwo, Arrays.stream(rest).mapToObj(values::get).toList())
        .dilation(values.get(from), Shapes.constant(contraction));
  }

  /**
   * Returns the one-step reduction of a square system, which drops its smallest value from a state
   * on. The gramians of that dilation are −ΣΓ and −ΣΓ⁻¹, so scaling by √−Γ balances it.
   */
  Balanced withoutSmallest(int from, Working working) {
    StateSpace dilation = optimalDilation(from, values.size(), working);
    List<Real> kept = values.subList(0, from);
    List<Real> roots =
        kept.stream().map(value -> gamma(values.get(from), value).negate().sqrt()).toList();
    List<Real> inverses = roots.stream().map(Real::reciprocal).toList();
    return new Balanced(
        new StateSpace(
            dilation.a().scaleRows(inverses).scaleColumns(roots),
            dilation.b().scaleRows(inverses),
            dilation.c().scaleColumns(roots),
            dilation.d(),
            Rational.ZERO),
        kept);
  }

  /**
   * Returns this system, padded to be square, and then its one-step reductions in turn, down to the
   * constant D₀. The difference of two neighbours is all-pass.
   */
  Stream<Balanced> steps(Working working) {
    int size = Math.max(system.d().rows(), system.d().columns());
    List<Rational> exact = values.stream().map(Real::toRational).toList();
    Orders orders = new Orders(new HankelValues(exact, Rational.ZERO), 0, working.digits());
    Deque<Integer> starts = new ArrayDeque<>();
    for (int state = 0; state < values.size(); state += orders.multiplicity(state)) {
      starts.push(state);
    }
    return Stream.iterate(
            new Balanced(Shapes.resized(system, size, size), values),
            rest -> rest.withoutSmallest(starts.pop(), working))
        .limit(starts.size() + 1);
  }

  /** Returns the D₀ of the dyadic decomposition, with ‖H − D₀‖∞ ≤ Σσᵢ. */
  BigMatrix nearestConstant(Working working) {
    BigMatrix padded = steps(working).reduce((earlier, later) -> later).orElseThrow().system.d();
    return Shapes.resized(padded, system.d().rows(), system.d().columns());
  }

  /** Returns Θ(s) = I − C̃(sI − Ã)⁻¹Q̃⁻¹C̃*J. */
  StateSpace generator(Real level, Working working) {
    int outputs = system.d().rows();
    int inputs = system.d().columns();
    BigMatrix sigma = working.identity(values.size()).scaleRows(values);
    BigMatrix epsilon = working.identity(values.size()).multiply(level);
    BigMatrix qTilde = BigMatrix.blocks(sigma, epsilon, epsilon, sigma);
    BigMatrix cTilde = BigMatrix.blockDiagonal(system.c(), system.b().adjoint());
    BigMatrix j =
        BigMatrix.blockDiagonal(working.identity(outputs), working.identity(inputs).negate());
    return new StateSpace(
        BigMatrix.blockDiagonal(system.a(), system.a().adjoint().negate()),
        Lu.of(qTilde).solve(cTilde.adjoint().multiply(j)),
        cTilde.negate(),
        working.identity(outputs + inputs),
        Rational.ZERO);
  }
}
