package org.morcheck.reference.internal.gain;

import java.util.List;
import java.util.stream.Stream;
import org.morcheck.reference.internal.Parallel;
import org.morcheck.reference.internal.system.Resolvent;
import org.morcheck.reference.spi.linalg.Svd;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.system.StateSpace;

/** The largest singular value of H(iω), for a continuous system with a triangular A. */
final class Gain {
  private final StateSpace system;
  private final Resolvent resolvent;
  private final List<Complex> poles;

  /** The gain at a frequency. */
  record Point(Real frequency, Real gain) {
    Point higher(Point other) {
      return gain.isLessThan(other.gain) ? other : this;
    }
  }

  /** A point with the derivative of the gain. */
  record Tangent(Point point, Real slope) {
    Real frequency() {
      return point.frequency;
    }
  }

  Gain(StateSpace system) {
    this.system = system;
    this.resolvent = new Resolvent(system);
    this.poles = system.a().diagonalEntries();
  }

  StateSpace system() {
    return system;
  }

  Real atInfinity() {
    return Svd.norm(system.d());
  }

  Point at(Real frequency) {
    return new Point(frequency, Svd.norm(resolvent.valueAt(new Complex(Real.ZERO, frequency))));
  }

  /** With Hv = σu, the slope is Re u*(iH′)v, and H′ = −C(sI − A)⁻²B. */
  Tangent tangentAt(Real frequency) {
    Complex s = new Complex(Real.ZERO, frequency);
    BigMatrix states = resolvent.solve(s, system.b());
    Svd svd = Svd.of(resolvent.output(states));
    BigMatrix change = system.c().multiply(resolvent.solve(s, states.multiply(svd.right(1))));
    return new Tangent(
        new Point(frequency, svd.values().get(0)),
        svd.left(1).adjoint().multiply(change).get(0, 0).imaginary());
  }

  /** Returns roughly the distance from iω to the nearest pole: the gain is smooth on that scale. */
  Real reach(Real frequency) {
    return poles.stream()
        .map(pole -> pole.real().abs().max(pole.imaginary().subtract(frequency).abs()))
        .reduce(Real::min)
        .orElseThrow();
  }

  /** Returns the points at zero and beside each pole. */
  List<Point> samples(boolean symmetric) {
    Real aside = Real.of(0.31, system.bits());
    List<Real> frequencies =
        Stream.concat(
                Stream.of(Real.ZERO.withBits(system.bits())),
                poles.stream()
                    .filter(pole -> !symmetric || pole.imaginary().signum() >= 0)
                    .map(pole -> pole.imaginary().add(pole.real().abs().multiply(aside))))
            .toList();
    return at(frequencies);
  }

  List<Point> at(List<Real> frequencies) {
    Point[] points = new Point[frequencies.size()];
    Parallel.forEach(0, points.length, 20L * poles.size(), i -> points[i] = at(frequencies.get(i)));
    return List.of(points);
  }
}
