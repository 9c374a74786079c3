package org.morcheck.properties.internal.system;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.morcheck.model.krylov.KrylovErrors;
import org.morcheck.properties.internal.allowance.Constants;
import org.morcheck.properties.internal.allowance.Probes;
import org.morcheck.properties.internal.allowance.RoundingErrors;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.linalg.Spectrum;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * A transfer function as a proper system plus a polynomial. With M = (s₀E − A)⁻¹E, each eigenvalue
 * μ ≠ 0 of M is the pole s₀ − 1/μ, and the polynomial belongs to μ = 0.
 *
 * @param system the finite poles, and the polynomial's constant term
 * @param growth the polynomial's other terms, at a point; empty if there is no pole at infinity
 */
public record ProperPart(StateSpace system, Optional<Function<Complex, BigMatrix>> growth) {
  /** An unlikely place for a pole. */
  private static final double SHIFT = 1.3719043;

  /** H = constant − τ·c(I + τm)⁻¹b with τ = s − s₀, without the states that have no derivative. */
  private record Shifted(Complex point, BigMatrix m, BigMatrix b, BigMatrix c, BigMatrix constant) {
    static Shifted of(Descriptor pencil, Size frequency, Standard standard) {
      StateSpace s = pencil.matrices();
      BigMatrix e = pencil.eOrIdentity();
      Complex point = Complex.of(frequency.times(SHIFT).toReal(s.bits()));
      BigMatrix k = e.multiply(point).subtract(s.a());
      if (standard.isZero(Descriptor.leastPivot(k), Size.ONE)) {
        throw KrylovErrors.singularPencil();
      }
      int[] dynamic =
          IntStream.range(0, s.states()).filter(j -> !e.selectColumns(j).isZero()).toArray();
      Lu factors = Lu.of(k);
      BigMatrix m = factors.solve(e.selectColumns(dynamic));
      BigMatrix r = factors.solve(s.b());
      return new Shifted(
          point,
          m.selectRows(dynamic),
          r.selectRows(dynamic),
          s.c().multiply(m),
          s.d().add(s.c().multiply(r)));
    }
  }

  /**
   * Counts the poles that are clearly finite. A pole is at infinity if errors of the given kind
   * move its μ by as much as μ itself, and it lies far beyond the rest.
   */
  public static int finitePoles(
      Probes<Descriptor> pencil, RoundingErrors.Kind kind, Size frequency) {
    Probes<List<Complex>> eigenvalues = eigenvalues(pencil, frequency);
    List<Complex> exact = eigenvalues.exact();
    int infinite = 0;
    for (int i = 0; i < exact.size(); i++) {
      Complex value = exact.get(i);
      Size movement = eigenvalues.movement(others -> Poles.distance(value, others)).of(kind, 2);
      if (Size.of(value).exceeds(movement.times(Constants.DOUBT))) {
        break;
      }
      Size next = i + 1 < exact.size() ? Size.of(exact.get(i + 1)) : Size.ONE.over(frequency);
      if (next.exceeds(Size.of(value).times(Constants.HORIZON))) {
        infinite = i + 1;
      }
    }
    return exact.size() - infinite;
  }

  /** Counts the poles within some distance. */
  static int polesWithin(Size horizon, Probes<Descriptor> pencil, Size frequency) {
    return (int)
        eigenvalues(pencil, frequency).exact().stream()
            .filter(mu -> Size.of(mu).times(horizon).exceeds(Size.ONE))
            .count();
  }

  private static Probes<List<Complex>> eigenvalues(Probes<Descriptor> pencil, Size frequency) {
    Standard standard = pencil.standard();
    return pencil.then(
        (moved, errors) ->
            ascending(
                Spectrum.eigenvaluesOf(
                    errors.ofArithmetic(standard).move(Shifted.of(moved, frequency, standard).m))));
  }

  private static List<Complex> ascending(List<Complex> values) {
    return values.stream().sorted(Comparator.comparingDouble(Complex::log2)).toList();
  }

  /** Returns this part with its states scaled evenly. */
  public ProperPart balanced() {
    return new ProperPart(Scaling.of(system).apply(system), growth);
  }

  /** Splits a system of which so many poles, the nearest ones, count as finite. */
  public static ProperPart of(Descriptor pencil, int finite, Size frequency, Standard standard) {
    if (finite == pencil.states()) {
      return new ProperPart(pencil.standardForm(), Optional.empty());
    }
    Shifted shifted = Shifted.of(pencil, frequency, standard);
    Spectrum spectrum = Spectrum.of(shifted.m);
    List<Complex> values = ascending(spectrum.eigenvalues());
    List<Complex> far = values.subList(0, Math.max(0, values.size() - finite));
    Spectrum near = spectrum.restrict(value -> !far.contains(value));
    Spectrum nilpotent = spectrum.restrict(far::contains);
    BigMatrix n = nilpotent.blockMatrix();
    BigMatrix input = nilpotent.left().multiply(shifted.b);
    BigMatrix output = shifted.c.multiply(nilpotent.right());
    Function<Complex, BigMatrix> polynomial =
        s -> {
          Complex tau = s.subtract(shifted.point);
          return output
              .multiply(Lu.of(n.multiply(tau).addToDiagonal(Complex.ONE)).solve(input))
              .multiply(tau.negate());
        };
    BigMatrix atZero = polynomial.apply(Complex.ZERO);
    BigMatrix inverse = near.form().assemble(block -> Lu.of(block.a()).inverse(), standard.bits());
    BigMatrix b = near.left().multiply(shifted.b);
    BigMatrix c = shifted.c.multiply(near.right()).multiply(inverse);
    return new ProperPart(
        new StateSpace(
            inverse.negate().addToDiagonal(shifted.point),
            inverse.multiply(b),
            c,
            shifted.constant.add(atZero).subtract(c.multiply(b)),
            pencil.matrices().sampleTime()),
        Optional.of(s -> polynomial.apply(s).subtract(atZero)));
  }
}
