package org.morcheck.properties.internal.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.PeakGain;
import org.morcheck.model.Rational;
import org.morcheck.properties.internal.allowance.RoundingErrors;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.reference.spi.linalg.BlockDiagonal;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.linalg.Schur;
import org.morcheck.reference.spi.linalg.Spectrum;
import org.morcheck.reference.spi.linalg.Svd;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Angles;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * A transfer function, or some of its poles, in coordinates where A is block diagonal. A value
 * costs O(n) for each entry of H.
 */
public final class ModalForm {
  private static final int FEW = 32;

  private final StateSpace source;
  private final Spectrum spectrum;
  private final StateSpace system;
  private final Optional<Function<Complex, BigMatrix>> growth;
  private final Standard standard;
  private final Size leastDepth;
  private final Map<Complex, BigMatrix> values = new HashMap<>();

  private @Nullable StateSpace triangular;
  private @Nullable PartialFractions fractions;

  ModalForm(
      StateSpace source,
      Spectrum spectrum,
      Optional<Function<Complex, BigMatrix>> growth,
      Standard standard) {
    this.source = source;
    this.spectrum = spectrum;
    this.growth = growth;
    this.standard = standard;
    leastDepth = new Size(source.a().magnitude()).times(standard.noise().power(0.75));
    Size condition = new Size(spectrum.left().magnitude() + spectrum.right().magnitude());
    Standard.require(
        standard.noise().times(condition), standard.unnoticeable(), "two poles nearly coincide");
    system =
        new StateSpace(
            spectrum.blockMatrix(),
            spectrum.left().multiply(source.b()),
            source.c().multiply(spectrum.right()),
            source.d(),
            source.sampleTime());
  }

  /** Decomposes a system, after the judge's own errors are exaggerated in a probe. */
  public static ModalForm of(ProperPart proper, RoundingErrors errors, Standard standard) {
    StateSpace s = proper.system();
    return new ModalForm(s, new ModalBases(standard).of(s.a(), errors), proper.growth(), standard);
  }

  /** Decomposes a system with E = I. */
  public static ModalForm of(StateSpace system, Standard standard) {
    return of(new ProperPart(system, Optional.empty()).balanced(), RoundingErrors.none(), standard);
  }

  /** Decomposes a system as it is stored: moved by the errors, in its own realisation. */
  public static ModalForm stored(StateSpace system, RoundingErrors errors, Standard standard) {
    StateSpace moved =
        new Descriptor(Optional.empty(), Scaling.of(system).apply(system)).moved(errors).matrices();
    return of(new ProperPart(moved, Optional.empty()), errors, standard);
  }

  /** Returns (Λ, WB, CV, D), which is real for a real system. D is the constant at infinity. */
  public StateSpace system() {
    return system;
  }

  /** Returns the system that was decomposed. */
  public StateSpace source() {
    return source;
  }

  public Spectrum spectrum() {
    return spectrum;
  }

  public Standard standard() {
    return standard;
  }

  public Boundary boundary() {
    return Boundary.of(system.sampleTime());
  }

  public List<Complex> poles() {
    return spectrum.eigenvalues();
  }

  /** Returns whether a pole is beyond the boundary, or the arithmetic cannot tell it from there. */
  boolean isUnstable(Complex pole) {
    return !boundary().isStable(pole) || isNearBoundary(pole);
  }

  boolean isNearBoundary(Complex pole) {
    return !Size.of(boundary().depth(pole)).exceeds(leastDepth);
  }

  public List<Complex> unstablePoles() {
    return poles().stream().filter(this::isUnstable).toList();
  }

  public int order() {
    return system.states();
  }

  public boolean hasPoleAtInfinity() {
    return growth.isPresent();
  }

  /** Returns the terms of the polynomial part beyond the constant, at a point. */
  public BigMatrix growth(Complex point) {
    return growth.map(terms -> terms.apply(point)).orElseGet(() -> system.strictlyProper().d());
  }

  /** Returns this proper system with the terms of another that grow towards infinity. */
  public ModalForm withGrowthOf(ModalForm other) {
    return other.growth.isEmpty() ? this : new ModalForm(source, spectrum, other.growth, standard);
  }

  /** Returns the strictly proper part with the poles that are nearest to some places. */
  public ModalForm part(List<Complex> places) {
    Set<Complex> chosen = inseparableFrom(places);
    return new ModalForm(
        source.strictlyProper(), spectrum.restrict(chosen::contains), Optional.empty(), standard);
  }

  /** Returns that part with the polynomial part. */
  public ModalForm withOnly(List<Complex> places) {
    return new ModalForm(
        source, spectrum.restrict(inseparableFrom(places)::contains), growth, standard);
  }

  /** Returns all the rest, with the polynomial part. */
  public ModalForm without(List<Complex> places) {
    Set<Complex> chosen = inseparableFrom(places);
    return chosen.isEmpty()
        ? this
        : new ModalForm(
            source, spectrum.restrict(pole -> !chosen.contains(pole)), growth, standard);
  }

  /** Returns the part with the stable poles, and the polynomial part. */
  public ModalForm stablePart() {
    return without(unstablePoles());
  }

  /** A pole brings along its copies, and in a real system its conjugate. */
  private Set<Complex> inseparableFrom(List<Complex> places) {
    List<Complex> poles = poles();
    List<Complex> chosen = new ArrayList<>();
    Poles.match(places, poles, place -> Size.INFINITE)
        .values()
        .forEach(index -> chosen.add(poles.get(index)));
    if (source.a().isReal()) {
      for (Complex pole : List.copyOf(chosen)) {
        chosen.add(
            Collections.min(
                poles, Comparator.comparing(other -> Size.of(other.subtract(pole.conjugate())))));
      }
    }
    Size same = standard.noise().power(1.0 / 3);
    return poles.stream()
        .filter(pole -> !Poles.distance(pole, chosen).exceeds(same.times(Size.of(pole))))
        .collect(Collectors.toSet());
  }

  /** Returns the same transfer function with a triangular A, complex in general. */
  public StateSpace triangular() {
    if (triangular == null) {
      BigMatrix q = spectrum.form().assemble(Schur::q, system.bits());
      triangular =
          new StateSpace(
              spectrum.form().assemble(Schur::t, system.bits()),
              q.adjoint().multiply(system.b()),
              system.c().multiply(q),
              system.d(),
              system.sampleTime());
    }
    return triangular;
  }

  /**
   * Returns ‖R‖₂ for a simple pole with the residue R, from the eigenvectors of its triangular
   * block.
   */
  public Real residueNorm(Complex pole) {
    StateSpace s = triangular();
    int place = poles().indexOf(pole);
    int[] starts = spectrum.form().starts();
    int first = Arrays.stream(starts).filter(start -> start <= place).max().orElseThrow();
    int end = Arrays.stream(starts).filter(start -> start > place).min().orElseThrow();
    BigMatrix above = s.a().block(first, place, first, place).addToDiagonal(pole.negate());
    BigMatrix below = s.a().block(place + 1, end, place + 1, end).addToDiagonal(pole.negate());
    BigMatrix right = Lu.of(above).solve(s.a().block(first, place, place, place + 1));
    BigMatrix left = Lu.of(below).solveFromRight(s.a().block(place, place + 1, place + 1, end));
    BigMatrix output =
        s.c().selectColumns(place).subtract(s.c().columnRange(first, place).multiply(right));
    return output
        .norm()
        .multiply(
            s.b().selectRows(place).subtract(left.multiply(s.b().rowRange(place + 1, end))).norm());
  }

  /** Returns C(sI − A)⁻¹B; at a pole, a value as large as the arithmetic can tell from infinity. */
  public BigMatrix value(Complex point) {
    return values.computeIfAbsent(point, s -> triangular().c().multiply(resolvent(s)));
  }

  /** Computes the values of a large system at many points at once, which is far quicker. */
  public void prepare(List<Complex> points) {
    Set<Complex> poles = Set.copyOf(poles());
    List<Complex> wanted =
        points.stream().filter(s -> !values.containsKey(s) && !poles.contains(s)).toList();
    if (Math.min(order(), wanted.size()) >= FEW && fractions == null) {
      fractions = PartialFractions.of(spectrum, system).orElse(null);
    }
    if (fractions != null) {
      List<BigMatrix> found = fractions.at(wanted);
      IntStream.range(0, wanted.size()).forEach(i -> values.put(wanted.get(i), found.get(i)));
    }
  }

  /**
   * Returns a point at about some distance from the steady state, clear of the boundary and of
   * every pole.
   */
  Complex besideBoundary(Size rate) {
    Complex step =
        Complex.of(0.6, 0.8, system.bits())
            .multiply(rate.toReal(system.bits()))
            .timesPowerOfTwo(-2);
    return Stream.iterate(
            boundary().steadyState(system.bits()).add(step.timesPowerOfTwo(2)), step::add)
        .filter(point -> !Size.of(step).times(0.4).exceeds(Poles.distance(point, poles())))
        .findFirst()
        .orElseThrow();
  }

  /** Returns the value with the constant term. */
  public BigMatrix properValue(Complex point) {
    return value(point).add(system.d());
  }

  /** Returns what the gain of the strictly proper part would be if no two modes cancelled. */
  public Size envelope(Complex point) {
    BigMatrix states = resolvent(point);
    return IntStream.range(0, order())
        .mapToObj(
            i -> Size.of(triangular().c().selectColumns(i)).times(Size.of(states.selectRows(i))))
        .reduce(Size.ZERO, Size::plus);
  }

  private BigMatrix resolvent(Complex point) {
    BigMatrix t = triangular().a();
    Complex[][] x = triangular().b().toArray();
    int[] starts = spectrum.form().starts();
    for (int block = 1; block < starts.length; block++) {
      for (int i = starts[block] - 1; i >= starts[block - 1]; i--) {
        Complex gap = point.subtract(t.get(i, i));
        Complex factor =
            (gap.isZero()
                    ? Complex.of(
                        Size.of(point).orElse(Size.ONE).times(standard.noise()).toReal(t.bits()))
                    : gap)
                .reciprocal();
        for (int port = 0; port < x[i].length; port++) {
          for (int j = i + 1; j < starts[block]; j++) {
            x[i][port] = x[i][port].addProduct(t.get(i, j), x[j][port]);
          }
          x[i][port] = x[i][port].multiply(factor);
        }
      }
    }
    return BigMatrix.of(order(), system.b().columns(), t.bits(), (i, j) -> x[i][j]);
  }

  /** Returns the difference of the proper parts. Its modes are those of the two. */
  public ModalForm minus(ModalForm other) {
    StateSpace o = other.system;
    StateSpace sum =
        system.add(new StateSpace(o.a(), o.b(), o.c().negate(), o.d().negate(), o.sampleTime()));
    BigMatrix identity = BigMatrix.identity(sum.states(), sum.bits());
    List<Schur> blocks =
        Stream.concat(spectrum.form().blocks().stream(), other.spectrum.form().blocks().stream())
            .toList();
    return new ModalForm(
        sum,
        new Spectrum(identity, identity, new BlockDiagonal(blocks)),
        Optional.empty(),
        standard);
  }

  /** Returns the proper part as an exact system. */
  public LinearSystem toSystem() {
    return LinearSystem.of(
            system.a().toMatrix(),
            system.b().toMatrix(),
            system.c().toMatrix(),
            system.d().toMatrix())
        .withSampleTime(system.sampleTime());
  }

  /** Returns the peak gain of the proper part. */
  public PeakGain peakGain() {
    return PeakSearch.of(this).orElseGet(() -> PeakSearch.byLevelSets(this));
  }

  /**
   * Returns the largest singular value of the proper part, at a frequency in radians per unit time.
   */
  public Real gainAt(Rational frequency) {
    return Svd.norm(frequency.isInfinite() ? system.d() : properValue(pointAt(frequency)));
  }

  /** Returns iω, or exp(iω·dt). */
  public Complex pointAt(Rational frequency) {
    return system.isDiscrete()
        ? Angles.onUnitCircle(frequency.multiply(system.sampleTime()), system.bits())
        : boundary().at(standard.lift(frequency));
  }
}
