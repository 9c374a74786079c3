package org.morcheck.properties.spi;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;

/** Where to compare frequency responses: at the features that the poles put on the boundary. */
public final class Frequencies {
  /** Bounds the cost for large models; the peak of a deviation is found apart from these. */
  private static final int MAX_SAMPLES = 48;

  /** Frequencies closer than this, relatively, are one, unless a resonance is narrower still. */
  private static final double DISTINCT = 1e-3;

  private Frequencies() {}

  /** Returns zero, and each pole's resonance and corner frequency, in radians per unit time. */
  public static List<Rational> around(List<Scalar> poles, LinearSystem system) {
    return around(poles, system, MAX_SAMPLES);
  }

  /** Returns at most so many of those frequencies, evenly chosen. */
  public static List<Rational> around(List<Scalar> poles, LinearSystem system, int limit) {
    double sampleTime = system.sampleTime().doubleValue();
    List<Double> found = new ArrayList<>(List.of(0.0));
    if (system.isDiscrete()) {
      found.addAll(List.of(1 / sampleTime, Math.PI / sampleTime));
    }
    for (Scalar pole : poles) {
      double real = pole.real().doubleValue();
      double imaginary = pole.imaginary().doubleValue();
      double resonance = system.isDiscrete() ? StrictMath.atan2(imaginary, real) : imaginary;
      double decay = system.isDiscrete() ? StrictMath.log(StrictMath.hypot(real, imaginary)) : real;
      for (double frequency :
          new double[] {resonance, Math.copySign(StrictMath.hypot(resonance, decay), resonance)}) {
        double folded = system.isReal() ? Math.abs(frequency) : frequency;
        if (Double.isFinite(folded) && !(system.isDiscrete() && Math.abs(folded) > Math.PI)) {
          double unit = system.isDiscrete() ? sampleTime : 1;
          double spacing = Math.min(DISTINCT * Math.abs(folded), Math.abs(decay) / 2);
          addIfNew(found, folded / unit, spacing / unit);
        }
      }
    }
    Collections.sort(found);
    int count = Math.min(found.size(), limit);
    return IntStream.range(0, count)
        .mapToObj(index -> Rational.of(found.get(index * found.size() / count)))
        .toList();
  }

  private static void addIfNew(List<Double> found, double frequency, double spacing) {
    if (found.stream().noneMatch(known -> Math.abs(known - frequency) <= spacing)) {
      found.add(frequency);
    }
  }

  /** Returns the frequency response of a system with regular E; at infinity that is D. */
  public static List<Matrix> response(
      Engine engine, LinearSystem system, List<Rational> frequencies) {
    Iterator<Matrix> finite =
        engine
            .analyze(system)
            .frequencyResponse(
                frequencies.stream().filter(frequency -> !frequency.isInfinite()).toList())
            .iterator();
    List<Matrix> values = new ArrayList<>();
    for (Rational frequency : frequencies) {
      values.add(frequency.isInfinite() ? system.d() : finite.next());
    }
    return values;
  }

  /** Returns the largest distance between two sampled responses. */
  public static Rational distance(List<Matrix> first, List<Matrix> second) {
    return Figures.max(
        IntStream.range(0, first.size())
            .mapToObj(index -> Figures.distance(first.get(index), second.get(index))));
  }

  /** Returns a place for a note, such as "at ω = 2.5". */
  public static String describe(Rational frequency) {
    return "at ω = " + frequency.toString(6);
  }
}
