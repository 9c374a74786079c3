package org.morcheck.prover.internal;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.PeakGain;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.reference.ReferenceEngine;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.linalg.Svd;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.PrecisionTooLowException;

/**
 * Encloses the greatest or the least gain on the boundary. The reference says where it is; a point
 * there bounds it from one side, and a {@link Storage} from the other.
 */
record GainWitness(Map<String, Object> json, Interval gain) {
  /**
   * The level lies this far beyond the gain, relatively. Each factor of 4 costs a doubling step.
   */
  private static final Rational GAP = Decimals.tenTo(-16);

  /** A gain that seems to be zero is shown to be so many bits under what the states could give. */
  private static final int ZERO_BITS = 260;

  /** The response at one point of the boundary. */
  private record Sample(Rational frequency, Scalar point, Svd response) {
    static Sample at(LinearSystem system, Rational frequency, int bits) {
      Scalar s = new Scalar(Rational.ZERO, frequency);
      Scalar point = system.isDiscrete() ? Scalar.ONE.add(s).divide(Scalar.ONE.subtract(s)) : s;
      Pencil.Quadruple parts = Pencil.Quadruple.of(system, bits);
      BigMatrix states = Lu.of(MomentWitness.shifted(system, point, bits)).solve(parts.b());
      return new Sample(frequency, point, Svd.of(parts.c().multiply(states).add(parts.d())));
    }

    Real gain(int sign) {
      return response.values().get(sign > 0 ? 0 : response.values().size() - 1);
    }
  }

  /** Returns whether a square system has its peak gain in every direction, at three frequencies. */
  static boolean looksAllPass(LinearSystem system, Rational peak) {
    Real nearly = Real.of(peak.multiply(Rational.of(999, 1000)), Ladder.FIRST_BITS);
    return system.inputs() == system.outputs()
        && Stream.of(Rational.ZERO, Rational.ONE, Decimals.tenTo(3000))
            .allMatch(
                frequency ->
                    nearly.isLessThan(Sample.at(system, frequency, Ladder.FIRST_BITS).gain(-1)));
  }

  /** The sign is 1 for the greatest gain, and −1 for the least, of a square system. */
  static GainWitness find(LinearSystem system, Pencil pencil, PoleWitness poles, int sign) {
    int bits = pencil.bits();
    Storage storage = new Storage(pencil, poles);
    Rational frequency = frequencyOfExtreme(pencil, sign);
    // The real form of a complex system has its gains at ω and at −ω together.
    Comparator<Sample> byGain =
        Comparator.comparing(candidate -> candidate.gain(sign).multiply(sign));
    Sample sample =
        Stream.of(frequency, frequency.negate())
            .limit(system.isReal() ? 1 : 2)
            .map(candidate -> Sample.at(system, candidate, bits))
            .max(byGain)
            .orElseThrow();
    Rational gain = sample.gain(sign).toRational();
    // Rounding noise changes with the precision, and a gain does not.
    Rational noise =
        Sample.at(system, sample.frequency, 2 * bits).gain(sign).toRational().subtract(gain).abs();
    int reachBits = Ladder.lastBits(pencil.states()) / 2 - 100;
    boolean zero =
        gain.compareTo(noise.multiply(Decimals.tenTo(20))) <= 0
            || sample.gain(sign).log2() < storage.scaleBits() - reachBits;
    Rational floor = Rational.ofBinary(BigInteger.ONE, (int) storage.scaleBits() - ZERO_BITS);
    if (zero && sign < 0) {
      throw new Unprovable("The least gain is zero, or too near it.");
    }
    Rational step = gain.multiply(GAP).multiply(Rational.of(sign, 1));
    Rational level = zero ? floor.round(2) : gain.add(step).round(20);
    Rational reached =
        zero ? Rational.ZERO : gain.subtract(step.multiply(Decimals.tenTo(-2))).round(20);

    int inputs = system.inputs();
    Matrix u =
        zero
            ? Matrix.zeros(inputs, 1)
            : sample
                .response
                .right(inputs)
                .selectColumns(sign > 0 ? 0 : inputs - 1)
                .toDecimal(Decimals.digitsOf(bits) / 4);
    MomentWitness value = MomentWitness.find(system, sample.point, u, 1, bits);
    if (!zero && value.moments().get(0).radius().log2() > sample.gain(sign).log2() - 80) {
      throw new PrecisionTooLowException("the response is not sharp enough");
    }
    Map<String, Object> json = new HashMap<>(storage.witness(level, sign));
    json.putAll(Map.of("gain", reached, "u", u, "at", value.json()));
    return new GainWitness(
        json, sign > 0 ? new Interval(reached, level) : new Interval(level, reached));
  }

  /** Returns the frequency ω; in discrete time it stands for the point (1 + iω)/(1 − iω). */
  private static Rational frequencyOfExtreme(Pencil pencil, int sign) {
    if (pencil.states() == 0) {
      return Rational.ZERO;
    }
    Pencil.Quadruple system = pencil.discrete() ? bilinear(pencil.standard()) : pencil.standard();
    system = sign > 0 ? system : inverse(system);
    int digits = pencil.bits() / 16;
    PeakGain peak = ReferenceEngine.withDigits(digits).analyze(system.toSystem()).peakGain();
    if (peak.gain().isInfinite()) {
      throw new Unprovable(
          "A "
              + (sign > 0 ? "pole" : "zero")
              + " is within rounding errors of the stability boundary.");
    }
    if (!peak.frequency().isInfinite()) {
      return peak.frequency().round(digits);
    }
    // Far enough out, the gain is that of D to more digits than are claimed.
    Real corner = system.a().norm();
    if (!system.d().isZero()) {
      corner = corner.add(system.b().norm().multiply(system.c().norm()).divide(system.d().norm()));
    }
    return corner.timesPowerOfTwo(80).toDecimal(1);
  }

  private static Pencil.Quadruple bilinear(Pencil.Quadruple system) {
    BigMatrix k = Lu.of(system.a().addToDiagonal(Complex.ONE)).inverse();
    BigMatrix b = k.multiply(system.b());
    return new Pencil.Quadruple(
        k.multiply(system.a().addToDiagonal(Complex.ONE.negate())), b.timesPowerOfTwo(1),
        system.c().multiply(k), system.d().subtract(system.c().multiply(b)));
  }

  private static Pencil.Quadruple inverse(Pencil.Quadruple system) {
    BigMatrix d = Lu.of(system.d()).inverse();
    BigMatrix c = d.multiply(system.c()).negate();
    return new Pencil.Quadruple(
        system.a().add(system.b().multiply(c)), system.b().multiply(d), c, d);
  }
}
