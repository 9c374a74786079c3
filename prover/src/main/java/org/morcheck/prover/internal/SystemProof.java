package org.morcheck.prover.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Progress;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.reference.ReferenceEngine;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.precision.PrecisionTooLowException;

/**
 * Adds the witnesses and claims about one system to a draft, and the reasons for those left out.
 */
public final class SystemProof {
  /** Values down to this fraction of σ₁ get full relative accuracy. */
  private static final Rational SMALLEST_VALUE = Decimals.tenTo(-20);

  private static final Rational RELATIVE_RADIUS = Decimals.tenTo(-17);

  /** A value this far under the model's σ₁ may be zero, which no precision would resolve. */
  private static final Rational LEAST_RADIUS = Decimals.tenTo(-80);

  private final Draft draft;
  private final LinearSystem system;
  private final LinearSystem real;
  private final int copies;
  private final String role;
  private final String suffix;
  private final Progress progress;
  private final Map<String, Object> witnesses = new LinkedHashMap<>();
  private final List<Object> momentWitnesses = new ArrayList<>();
  private final Map<Integer, Pencil> pencils = new HashMap<>();
  private @Nullable PoleWitness poles;
  private String whyNoPoles = "";
  private @Nullable GramianWitness gramians;
  private @Nullable Interval peak;

  /**
   * Counts the unstable poles, on which all else but moments rests. The role is a key of the
   * format.
   */
  public SystemProof(Draft draft, LinearSystem system, String role, Progress progress) {
    this.draft = draft;
    this.system = system;
    this.real = ExactSystems.real(system);
    this.copies = system.isReal() ? 1 : 2;
    this.role = role;
    this.suffix =
        role.equals("model")
            ? ""
            : role.substring(0, 1).toUpperCase(Locale.ROOT) + role.substring(1);
    this.progress = progress;
    draft.put(role + "Witnesses", witnesses);
    progress.start("Proof: " + role + " poles");
    draft.attempt(this::countPoles, "unstablePoles" + suffix);
    whyNoPoles = draft.unproved().getOrDefault("unstablePoles" + suffix, "");
  }

  private Pencil pencil(int bits) {
    return pencils.computeIfAbsent(bits, unused -> Pencil.of(real, bits));
  }

  private void countPoles() {
    if (real.e().isPresent() && !isInvertible(real.e().get())) {
      throw new Unprovable("E is singular.");
    }
    poles = Ladder.climb(real.states(), this::polesAt, found -> true);
    witnesses.put("poles", poles.json());
    draft.claim(
        "unstablePoles" + suffix, Interval.exactly(Rational.of(poles.unstable() / copies, 1)));
  }

  private PoleWitness polesAt(int bits) {
    try {
      return PoleWitness.find(pencil(bits));
    } catch (PrecisionTooLowException e) {
      if (bits == Ladder.FIRST_BITS
          && ReferenceEngine.withDigits(20).analyze(system).hasBoundaryPole()) {
        throw new Unprovable("A pole lies on the stability boundary.");
      }
      throw e;
    }
  }

  private static boolean isInvertible(Matrix e) {
    try {
      return Ladder.climb(
          e.rows(),
          bits -> {
            BigMatrix wide = BigMatrix.of(e, 2 * bits);
            Decimals.shortest(
                Lu.of(wide.withBits(bits)).inverse(),
                inverse -> Dominance.isNearIdentity(inverse.multiply(wide)));
            return true;
          },
          found -> true);
    } catch (Unprovable singular) {
      return false;
    }
  }

  private PoleWitness poles() {
    if (poles == null) {
      throw new Unprovable(whyNoPoles);
    }
    return poles;
  }

  private boolean isStable() {
    return poles != null && poles.unstable() == 0;
  }

  private void requireStable() {
    if (poles().unstable() > 0) {
      throw new Unprovable(
          "The "
              + (suffix.isEmpty() ? role : role + " system")
              + " has unstable poles, and no figure of its stable part is proved.");
    }
  }

  /**
   * Claims the Hankel singular values and the H2 norm; the sum of those beyond an order is narrow
   * too.
   */
  public void hankelValues(int order) {
    draft.attempt(
        () -> {
          findGramians(
              found -> {
                Rational least = found.value(0).multiply(SMALLEST_VALUE);
                Rational dropped =
                    found.value(order * copies).divide(Rational.of(real.states() + 1L, 1));
                Rational smallest =
                    order < system.states() && dropped.compareTo(least) < 0 ? dropped : least;
                return smallest
                    .multiply(RELATIVE_RADIUS)
                    .add(found.value(0).multiply(LEAST_RADIUS));
              });
          List<Interval> values = values();
          for (int k = 0; k < values.size(); k++) {
            draft.claim("hsv" + suffix + "[" + (k + 1) + "]", values.get(k));
          }
        },
        "hsv" + suffix,
        "h2" + suffix);
  }

  /** Claims the Hankel and H2 norms of the error that a model was reduced with. */
  void hankelNorm(SystemProof model) {
    Rational scale = model.gramians == null ? Rational.ZERO : model.gramians.value(0);
    draft.attempt(
        () -> {
          GramianWitness found =
              findGramians(
                  tried ->
                      tried.value(0).multiply(RELATIVE_RADIUS).add(scale.multiply(LEAST_RADIUS)));
          draft.claim("hankel" + suffix, Interval.around(found.value(0), found.radius()));
        },
        "hankel" + suffix,
        "h2" + suffix);
  }

  private GramianWitness findGramians(Function<GramianWitness, Rational> wantedRadius) {
    requireStable();
    progress.start("Proof: " + role + " gramians");
    GramianWitness found =
        Ladder.climb(
            real.states(),
            bits -> GramianWitness.find(pencil(bits), copies),
            tried -> tried.radius().compareTo(wantedRadius.apply(tried)) <= 0);
    gramians = found;
    witnesses.put("gramians", found.json());
    found
        .h2()
        .ifPresentOrElse(
            norm -> draft.claim("h2" + suffix, norm),
            () -> draft.leaveOut("It is infinite, as D is not zero.", "h2" + suffix));
    return found;
  }

  /** Returns the enclosures of the Hankel singular values. */
  List<Interval> values() {
    requireStable();
    if (gramians == null) {
      throw new Unprovable("The Hankel singular values are not proved.");
    }
    List<Interval> values = new ArrayList<>();
    for (int k = 0; k < system.states(); k++) {
      values.add(Interval.around(gramians.value(k * copies), gramians.radius()));
    }
    return values;
  }

  /** Claims the peak gain, and the least gain if the system is all-pass or is meant to be. */
  public void gains(boolean meantAllPass) {
    String name = (poles == null || isStable() ? "hinf" : "linf") + suffix;
    if (name.startsWith("linf")) {
      draft.leaveOut(
          "There are unstable poles. The peak gain on the boundary is " + name + ".",
          "hinf" + suffix);
    }
    draft.attempt(() -> peak = gain("peakGain", name, 1), name);
    draft.attempt(
        () -> {
          if (meantAllPass && system.inputs() != system.outputs()) {
            throw new Unprovable("Only a square system can be all-pass.");
          }
          if (meantAllPass || (peak != null && GainWitness.looksAllPass(system, peak.upper()))) {
            gain("leastGain", "leastGain" + suffix, -1);
          }
        },
        "leastGain" + suffix);
  }

  private Interval gain(String key, String quantity, int sign) {
    PoleWitness counted = poles();
    progress.start("Proof: " + role + (sign > 0 ? " peak gain" : " least gain"));
    GainWitness found =
        Ladder.climb(
            real.states(),
            bits -> GainWitness.find(system, pencil(bits), counted, sign),
            tried -> true);
    witnesses.put(key, found.json());
    draft.claim(quantity, found.gain());
    return found.gain();
  }

  /** Claims the sizes of the first moments at a point. */
  void moments(Scalar point, int count) {
    String place = "(" + point.real() + "," + point.imaginary() + ")";
    progress.start("Proof: " + role + " moments");
    String name = "moment" + suffix;
    try {
      MomentWitness found =
          Ladder.climb(
              real.states(),
              bits ->
                  MomentWitness.find(system, point, Matrix.identity(system.inputs()), count, bits),
              tried -> tried.moments().stream().allMatch(MomentWitness.Moment::isNarrow));
      momentWitnesses.add(found.json());
      witnesses.put("moments", momentWitnesses);
      for (int i = 0; i < count; i++) {
        draft.claim(name + "[" + i + "]" + place, found.moments().get(i).size());
      }
    } catch (Unprovable singular) {
      String cause = point.isInfinite() ? "E is singular" : "The point is a pole";
      draft.leaveOut(cause + ", or so nearly that no witness was found.", name + place);
    }
  }
}
