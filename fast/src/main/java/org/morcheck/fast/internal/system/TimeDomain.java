package org.morcheck.fast.internal.system;

import java.util.Comparator;
import java.util.List;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.model.LinearSystem;

/** Where stability ends: on the imaginary axis, or on the unit circle. */
public enum TimeDomain {
  CONTINUOUS,
  DISCRETE;

  /** Returns how far a pole lies on the stable side of the boundary; negative on the other. */
  public double margin(Complex pole) {
    return this == DISCRETE ? 1 - pole.abs() : -pole.re();
  }

  /** Returns the point of the boundary at a frequency, which in discrete time is an angle. */
  public Complex point(double frequency) {
    if (this == CONTINUOUS) {
      return new Complex(0, frequency);
    }
    return new Complex(
        StrictMath.cos(frequency), Math.abs(frequency) == Math.PI ? 0 : StrictMath.sin(frequency));
  }

  /** Returns the frequency, not negative, at which the boundary passes closest to a pole. */
  public double nearestFrequency(Complex pole) {
    return Math.abs(this == DISCRETE ? StrictMath.atan2(pole.im(), pole.re()) : pole.im());
  }

  /** Returns the modulus of a pole, or of its bilinear image in continuous time. */
  public double rate(Complex pole) {
    return this == DISCRETE
        ? pole.minus(Complex.ONE).abs() / pole.plus(Complex.ONE).abs()
        : pole.abs();
  }

  /** Returns the frequency whose bilinear image in continuous time is the given one. */
  public double frequencyOfRate(double rate) {
    return this == DISCRETE ? 2 * StrictMath.atan(rate) : rate;
  }

  /** Returns the boundary's name, for messages. */
  public String boundaryName() {
    return this == DISCRETE ? "unit circle" : "imaginary axis";
  }

  public static TimeDomain of(LinearSystem system) {
    return system.isDiscrete() ? DISCRETE : CONTINUOUS;
  }

  /** Returns how far a pole lies on the unstable side, relative to its modulus. */
  public double excess(Complex pole) {
    return this == CONTINUOUS && pole.abs() == 0 ? 0 : -margin(pole) / pole.abs();
  }

  /** Returns the poles that are not stable, by real and then imaginary part. */
  public List<Complex> unstable(List<Complex> poles) {
    return poles.stream()
        .filter(pole -> margin(pole) <= 0)
        .sorted(Comparator.comparingDouble(Complex::re).thenComparingDouble(Complex::im))
        .toList();
  }
}
