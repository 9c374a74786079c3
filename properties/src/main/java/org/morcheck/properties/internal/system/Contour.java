package org.morcheck.properties.internal.system;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.model.Rational;
import org.morcheck.properties.internal.allowance.Probes;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.properties.spi.Frequencies;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.PrecisionTooLowException;

/**
 * Where transfer functions are compared: along the whole boundary, with a detour around each pole
 * of the exact answer that rounding errors make unresolvable there.
 *
 * <p>The points are no sweep. Between two neighbours, the all-pass function with the poles of both
 * systems turns by at most π. By Bernstein's inequality for rational functions (Borwein and
 * Erdélyi, Mathematika 43, 1996), the peak of their difference is then at most √2 times its largest
 * sample, however narrow. That takes two or three points for each state.
 */
public final class Contour {
  /** Offsets from a resonance, in half-widths, between which its phase turns by π/2. */
  private static final double[] OFFSETS = {-2.4142, -0.4142, 0.4142, 2.4142};

  private static final int MAX_BISECTIONS = 200;

  private final Boundary boundary;
  private final Rational sampleTime;
  private final int bits;
  private final boolean symmetric;
  private final Map<Complex, Size> detours = new LinkedHashMap<>();

  /** The poles, taken to the half plane. */
  private final List<Complex> resonances = new ArrayList<>();

  private final TreeMap<Real, Double> phases = new TreeMap<>();
  private final List<Complex> points = new ArrayList<>();

  /** Lays out the contour of an exact answer; the poles of a tested model only add points. */
  public Contour(Poles exact, List<Complex> tested, boolean symmetric) {
    ModalForm form = exact.forms().exact();
    boundary = form.boundary();
    sampleTime = form.system().sampleTime();
    bits = form.system().bits();
    this.symmetric = symmetric;
    for (Complex pole : exact.list()) {
      if (exact.clearance(pole).exceeds(Size.of(boundary.depth(pole)))) {
        detours.put(pole, exact.clearance(pole));
      }
    }
    Stream.concat(exact.list().stream(), tested.stream())
        .forEach(pole -> addResonance(pole, form.standard()));
    Size top = resonances.stream().map(Size::of).reduce(exact.slowest(), Size::plus).times(2);
    Stream.of(Size.ZERO, exact.slowest(), top)
        .map(size -> size.toReal(bits))
        .flatMap(w -> Stream.of(w, w.negate()))
        .forEach(w -> add(w, 0));
    for (Complex pole : resonances) {
      for (double offset : OFFSETS) {
        add(pole.imaginary().add(pole.real().multiply(Real.of(offset, bits))), Math.PI / 2);
      }
    }
    List<Real> coarse = List.copyOf(phases.keySet());
    IntStream.range(1, coarse.size()).forEach(i -> refine(coarse.get(i - 1), coarse.get(i)));
    phases.keySet().forEach(frequency -> points.add(detoured(boundary.at(frequency))));
    if (boundary == Boundary.CIRCLE) {
      points.add(detoured(Complex.of(-1, 0, bits)));
    }
  }

  /** Returns the points on the boundary itself that resolve one system. */
  public static Contour of(ModalForm system) {
    Poles poles = new Poles(Probes.of(system.standard(), errors -> system), Size.ONE);
    return new Contour(
        Poles.withoutDetours(poles.forms(), poles), List.of(), system.source().isReal());
  }

  /** Returns the points, by ascending frequency. */
  public List<Complex> points() {
    return points;
  }

  /** Returns a place for a note, such as "at ω = 2.5". */
  public String describe(Complex point) {
    Rational frequency =
        boundary == Boundary.AXIS
            ? point.imaginary().toDecimal(6)
            : Rational.of(
                    StrictMath.atan2(point.imaginary().doubleValue(), point.real().doubleValue()))
                .divide(sampleTime);
    return Frequencies.describe(frequency);
  }

  boolean hasDetour() {
    return !detours.isEmpty();
  }

  /** Returns whether a point of the boundary needs no detour. */
  public boolean isClear(Complex point) {
    return detourNear(point).isZero();
  }

  private Size detourNear(Complex point) {
    return Size.largest(
        detours.entrySet().stream()
            .filter(d -> d.getValue().exceeds(Size.of(d.getKey().subtract(point))))
            .map(Map.Entry::getValue));
  }

  private Complex detoured(Complex point) {
    Size detour = detourNear(point);
    return detour.isZero() ? point : boundary.atDepth(point, detour.times(2).toReal(bits).negate());
  }

  private void addResonance(Complex pole, Standard standard) {
    Size least = detourNear(pole).max(Size.of(pole).times(standard.unnoticeable()));
    Complex seen =
        least.exceeds(Size.of(boundary.depth(pole)))
            ? boundary.atDepth(pole, least.toReal(bits))
            : pole;
    boundary
        .inHalfPlane(seen)
        .filter(image -> !image.real().isZero())
        .map(image -> new Complex(image.real().abs(), image.imaginary()))
        .ifPresent(resonances::add);
  }

  /** Returns the frequencies in the half plane, with one at each end that stands for infinity. */
  List<Real> frequenciesToInfinity() {
    Real far = phases.lastKey().timesPowerOfTwo(bits);
    return Stream.concat(
            phases.keySet().stream(), symmetric ? Stream.of(far) : Stream.of(far, far.negate()))
        .sorted()
        .toList();
  }

  double phase(Real frequency) {
    double sum = 0;
    for (Complex pole : resonances) {
      int scale = -pole.real().exponent();
      sum +=
          2
              * StrictMath.atan2(
                  frequency.subtract(pole.imaginary()).scaledDouble(scale),
                  pole.real().scaledDouble(scale));
    }
    return sum;
  }

  /** Adds a frequency unless one is already within some phase of it. */
  private void add(Real frequency, double spacing) {
    if (frequency.signum() >= 0 || !symmetric) {
      double phase = phase(frequency);
      if (Stream.of(phases.floorEntry(frequency), phases.ceilingEntry(frequency))
          .noneMatch(near -> near != null && Math.abs(near.getValue() - phase) < spacing)) {
        phases.put(frequency, phase);
      }
    }
  }

  private void refine(Real low, Real high) {
    double start = phases.getOrDefault(low, 0.0);
    double end = phases.getOrDefault(high, 0.0);
    if (end - start > Math.PI) {
      Real middle = middle(low, high, start, end);
      phases.put(middle, phase(middle));
      refine(low, middle);
      refine(middle, high);
    }
  }

  /** Returns a frequency at which the phase has made about half of its turn between two others. */
  Real middle(Real low, Real high, double start, double end) {
    Real left = low;
    Real right = high;
    for (int step = 0; step < MAX_BISECTIONS; step++) {
      Real product = left.multiply(right);
      Real middle =
          product.signum() > 0
              ? product.sqrt().multiply(left.signum())
              : left.add(right).timesPowerOfTwo(product.isZero() ? -1 - step : -1);
      double share = (phase(middle) - start) / (end - start);
      if (Math.abs(share - 0.5) <= 0.25) {
        return middle;
      }
      left = share < 0.5 ? middle : left;
      right = share < 0.5 ? right : middle;
    }
    throw new PrecisionTooLowException("a resonance is too sharp to resolve");
  }
}
