package org.morcheck.properties.internal.balancing;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.spi.FamilyMessages;
import org.morcheck.properties.internal.allowance.Probes;
import org.morcheck.properties.internal.allowance.RoundingErrors;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.properties.internal.system.Boundary;
import org.morcheck.properties.internal.system.ModalForm;
import org.morcheck.properties.internal.system.Poles;
import org.morcheck.properties.spi.Figures;
import org.morcheck.reference.spi.linalg.Cholesky;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.linalg.Riccati;
import org.morcheck.reference.spi.linalg.Spectrum;
import org.morcheck.reference.spi.linalg.Svd;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.PrecisionTooLowException;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * A balancing method with gramians of its own, as the judge states it. Its error is the difference
 * of two <em>views</em>: of the original, and of the result.
 *
 * @param measure the name of that error
 * @param balancing the method on the part that is reduced, exactly and under rounding errors
 * @param view given that part, what a system looks like in the measure
 * @param unit given that part, the size in the measure of a value of 1
 * @param bound the a-priori bound in that unit, given the dropped values
 */
record Member(
    String measure,
    Function<Probes<ModalForm>, Probes<Balancing>> balancing,
    Function<StateSpace, UnaryOperator<StateSpace>> view,
    Function<StateSpace, Real> unit,
    Function<List<Rational>, Rational> bound) {

  /** Enns (1984): the blocks for H of the gramians of H·Wᵢ and Wₒ·H. The view is Wₒ·H·Wᵢ. */
  static Member weighted(Probes<StateSpace> input, Probes<StateSpace> output) {
    return new Member(
        "weighted error",
        forms ->
            forms
                .with(input.with(output, List::of), Map::entry)
                .then(
                    (run, errors) -> {
                      ModalForm form = run.getKey();
                      StateSpace h = form.system();
                      BigMatrix l = factor(h.times(run.getValue().get(0)), form);
                      BigMatrix r = factor(h.dual().times(run.getValue().get(1).dual()), form);
                      return new Balancing(form, l, r, errors, Size.ZERO);
                    }),
        h -> s -> output.exact().times(s).times(input.exact()),
        h -> Real.ONE,
        dropped -> Rational.INFINITY);
  }

  /** Meyer (1990): the gramians of the normalised factors [N; M], which are the view. */
  static Member coprime(Standard standard) {
    return new Member(
        "coprime factor error",
        each(
            (form, s, errors) -> {
              StateSpace factors = normalisedFactors(s, standard);
              return List.of(factor(factors, form), factor(factors.dual(), form));
            }),
        h -> throughImage(s -> normalisedFactors(s, standard)),
        h -> Real.ONE,
        Member::twiceTheSum);
  }

  /**
   * Desai and Pal (1984), Green (1988). The view is V⁻¹·Ĥ, for the minimum-phase V with VV* = HH*:
   * it has the gain of H⁻¹·Ĥ, and is stable.
   */
  static Member stochastic(LinearSystem original, Standard standard) {
    return new Member(
        "relative error",
        each(
            (form, s, errors) -> {
              BigMatrix l = Balancing.factor(form, false, errors);
              BigMatrix g =
                  l.multiply(s.c().multiply(l).adjoint()).add(s.b().multiply(s.d().adjoint()));
              BigMatrix root =
                  root(s.d().multiply(s.d().adjoint()), standard)
                      .orElseThrow(() -> FamilyMessages.rankDeficient(original));
              return List.of(
                  l, leastFactor(s, g, root, standard).orElseThrow(FamilyMessages::zeroOnBoundary));
            }),
        h -> throughImage(s -> whitening(s, standard)).apply(h)::times,
        h -> Real.ONE,
        dropped -> {
          Real product = Real.ONE;
          for (Rational value : dropped) {
            Real gap = standard.lift(Rational.ONE.subtract(value));
            if (!Size.of(gap).exceeds(standard.unnoticeable())) {
              return Rational.INFINITY;
            }
            product = product.multiply(standard.lift(Rational.ONE.add(value))).divide(gap);
          }
          return product.subtract(Real.ONE).toRational();
        });
  }

  /** Desai and Pal (1984). The view is (Ĥ + D*)⁻¹, and the unit ‖(D + D*)⁻¹‖. */
  static Member positiveReal(LinearSystem original, Standard standard) {
    return new Member(
        "error of the inverse",
        each(
            (form, s, errors) -> {
              BigMatrix root =
                  root(s.d().add(s.d().adjoint()), standard)
                      .orElseThrow(() -> FamilyMessages.notPassiveAtInfinity(original));
              return Stream.of(s.dual(), s)
                  .map(
                      side ->
                          leastFactor(side, side.b(), root, standard)
                              .orElseThrow(FamilyMessages::notPassiveOnBoundary))
                  .toList();
            }),
        h -> throughImage(s -> inverse(s.withD(s.d().add(image(h).d().adjoint())))),
        h -> Svd.norm(Lu.of(image(h).d().add(image(h).d().adjoint())).inverse()),
        Member::twiceTheSum);
  }

  private interface Factors {
    /** Returns L and R, given the part and its image in continuous time. */
    List<BigMatrix> of(ModalForm form, StateSpace continuous, RoundingErrors errors);
  }

  /** The answer depends on D, so that is moved too. */
  private static Function<Probes<ModalForm>, Probes<Balancing>> each(Factors method) {
    return forms ->
        forms.then(
            (form, errors) -> {
              if (form.system().isDiscrete()
                  && form.standard()
                      .isZero(Poles.distance(Complex.ONE.negate(), form.poles()), Size.ONE)) {
                throw FamilyMessages.poleAtNyquist();
              }
              StateSpace s = image(form.system());
              List<BigMatrix> factors = method.of(form, s.withD(errors.byEntry(s.d())), errors);
              return new Balancing(form, factors.get(0), factors.get(1), errors, Size.ZERO);
            });
  }

  static StateSpace image(StateSpace s) {
    return s.isDiscrete() ? s.bilinear() : s;
  }

  /** Extends a map of continuous systems to discrete ones. */
  static UnaryOperator<StateSpace> throughImage(UnaryOperator<StateSpace> map) {
    return s ->
        s.isDiscrete()
            ? map.apply(s.bilinear()).bilinear().withSampleTime(s.sampleTime())
            : map.apply(s);
  }

  private static Rational twiceTheSum(List<Rational> values) {
    return Figures.times(2, Figures.sum(values));
  }

  /** Factors the controllability gramian of a system, in the states that it shares with a form. */
  private static BigMatrix factor(StateSpace s, ModalForm first) {
    BigMatrix p = Balance.gramian(s.a(), s.b(), s.isDiscrete());
    BigMatrix ap = s.a().multiply(p);
    BigMatrix left =
        s.isDiscrete() ? ap.multiply(s.a().adjoint()).subtract(p) : ap.add(ap.adjoint());
    Size reach = s.isDiscrete() ? Size.of(s.a()).power(2).plus(Size.ONE) : Size.of(s.a());
    confirm(
        Size.of(left.add(s.b().multiply(s.b().adjoint()))),
        reach.times(Size.of(p)),
        first.standard());
    return Cholesky.semidefinite(p.block(0, first.order(), 0, first.order()));
  }

  /** The values are square roots, so a gramian needs twice their digits. */
  private static void confirm(Size residual, Size terms, Standard standard) {
    Standard.require(
        residual, terms.times(standard.valueFloor().power(2)), "a gramian misses its equation");
  }

  /** Returns L⁻¹ for R = LL*; nothing unless R is positive definite. */
  private static Optional<BigMatrix> root(BigMatrix r, Standard standard) {
    return Cholesky.lower(r)
        .filter(
            l ->
                IntStream.range(0, r.rows())
                    .noneMatch(
                        i -> standard.isZero(Size.of(l.get(i, i)).power(2), Size.of(r.get(i, i)))))
        .map(l -> Lu.of(l).inverse());
  }

  /** Factors the least Q with A*Q + QA + (QG − C*)R⁻¹(QG − C*)* = 0, given R^−½. */
  private static Optional<BigMatrix> leastFactor(
      StateSpace s, BigMatrix g, BigMatrix root, Standard standard) {
    BigMatrix b = g.multiply(root.adjoint());
    BigMatrix c = root.multiply(s.c());
    double nearestPole =
        Spectrum.eigenvaluesOf(s.a()).stream()
            .mapToDouble(pole -> pole.real().log2())
            .min()
            .orElse(0);
    return riccati(
            s.a().subtract(b.multiply(c)),
            b.multiply(b.adjoint()).negate(),
            c.adjoint().multiply(c),
            nearestPole + 2 * standard.valueFloor().log2(),
            standard)
        .map(Cholesky::semidefinite);
  }

  /**
   * Returns (A + BF, BR^−½, [C + DF; F], [D; I]R^−½), for R = I + D*D and the feedback F that
   * minimises the energy of inputs and outputs.
   */
  private static StateSpace normalisedFactors(StateSpace s, Standard standard) {
    int inputs = s.b().columns();
    BigMatrix c = s.c().above(BigMatrix.zeros(inputs, s.states(), s.bits()));
    BigMatrix d = s.d().above(BigMatrix.identity(inputs, s.bits()));
    return inner(new StateSpace(s.a(), s.b(), c, d, s.sampleTime()), standard).get(0);
  }

  /** Returns the stable V⁻¹ for which V⁻¹H has orthonormal rows on the axis. */
  private static StateSpace whitening(StateSpace s, Standard standard) {
    return inner(s.dual(), standard).get(1).dual();
  }

  /** Returns H·M and M, for the feedback M that makes H·M stable with orthonormal columns. */
  private static List<StateSpace> inner(StateSpace s, Standard standard) {
    BigMatrix scale =
        root(s.d().adjoint().multiply(s.d()), standard)
            .orElseThrow(() -> new PrecisionTooLowException("D is very large"))
            .adjoint();
    BigMatrix b = s.b().multiply(scale);
    BigMatrix d = s.d().multiply(scale);
    BigMatrix cross = d.adjoint().multiply(s.c());
    BigMatrix rest =
        d.rows() == d.columns() ? s.c().rowRange(0, 0) : s.c().subtract(d.multiply(cross));
    BigMatrix x =
        riccati(
                s.a().subtract(b.multiply(cross)),
                b.multiply(b.adjoint()),
                rest.adjoint().multiply(rest),
                Double.NEGATIVE_INFINITY,
                standard)
            .orElseThrow();
    BigMatrix f = b.adjoint().multiply(x).add(cross).negate();
    BigMatrix a = s.a().add(b.multiply(f));
    return List.of(
        new StateSpace(a, b, s.c().add(d.multiply(f)), d, s.sampleTime()),
        new StateSpace(a, b, scale.multiply(f), scale, s.sampleTime()));
  }

  private static StateSpace inverse(StateSpace s) {
    BigMatrix d = Lu.of(s.d()).inverse();
    BigMatrix c = d.multiply(s.c()).negate();
    return new StateSpace(s.a().add(s.b().multiply(c)), s.b().multiply(d), c, d, s.sampleTime());
  }

  /** Accepts the solver's X if F*X + XF − XGX + Q = 0 and F − GX is stable, which define it. */
  private static Optional<BigMatrix> riccati(
      BigMatrix f, BigMatrix g, BigMatrix q, double axisWidth, Standard standard) {
    Optional<BigMatrix> solution = Riccati.stabilising(f, g, q, axisWidth);
    solution.ifPresent(
        x -> {
          BigMatrix loop = f.subtract(g.multiply(x));
          Size residual = Size.of(x.multiply(loop).add(f.adjoint().multiply(x)).add(q));
          Size terms = Size.of(x).times(Size.of(f).plus(Size.of(loop))).plus(Size.of(q));
          boolean stable = Spectrum.eigenvaluesOf(loop).stream().allMatch(Boundary.AXIS::isStable);
          confirm(stable ? residual : Size.INFINITE, terms, standard);
        });
    return solution;
  }
}
