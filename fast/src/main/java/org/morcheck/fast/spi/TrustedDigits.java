package org.morcheck.fast.spi;

import java.util.Arrays;
import java.util.List;
import org.morcheck.fast.internal.analysis.FastAnalysis;
import org.morcheck.fast.internal.system.DenseLimits;
import org.morcheck.model.Analysis;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.PeakGain;
import org.morcheck.model.Progress;
import org.morcheck.model.Rational;

/**
 * The fast engine's analysis of a system, with the number of significant digits that it trusts in
 * each figure.
 */
public final class TrustedDigits {
  private final FastAnalysis analysis;
  private final LinearSystem system;

  /** Takes a real system; nothing is computed yet. */
  public TrustedDigits(LinearSystem system, Progress progress) {
    this.system = system;
    analysis = new FastAnalysis(system, progress);
  }

  /** Returns whether a system is small enough for the dense figures. */
  public static boolean fitsDense(LinearSystem system) {
    return DenseLimits.hasRoom(system);
  }

  /** Returns the figures themselves. */
  public Analysis analysis() {
    return analysis;
  }

  /** Returns the digits of a finite H2 norm. */
  public int ofH2(Rational norm) {
    return digits(analysis.errors().h2(norm.doubleValue()));
  }

  /** Returns the digits of a finite peak gain. */
  public int ofPeakGain(PeakGain peak) {
    return digits(
        analysis
            .errors()
            .peakGain(
                peak.gain().doubleValue(),
                peak.frequency().doubleValue()
                    * (system.isDiscrete() ? system.sampleTime().doubleValue() : 1)));
  }

  /** Returns the digits of each Hankel singular value. */
  public List<Integer> ofHankelValues() {
    return Arrays.stream(analysis.errors().hankelValues()).mapToObj(TrustedDigits::digits).toList();
  }

  /** Returns the digits of the least accurate pole, relative to its modulus. */
  public int ofPoles() {
    return digits(analysis.errors().poles());
  }

  /** Returns whether a pole is on the boundary only as far as double precision can tell. */
  public boolean hasRoundedBoundaryPole() {
    return analysis.errors().hasRoundedBoundaryPole();
  }

  private static int digits(double relativeError) {
    return relativeError < 1 ? (int) -StrictMath.log10(relativeError) : 0;
  }
}
