package org.morcheck.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.morcheck.fast.spi.TrustedDigits;
import org.morcheck.model.Analysis;
import org.morcheck.model.Engine;
import org.morcheck.model.HankelValues;
import org.morcheck.model.IntermediateModel;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.PeakGain;
import org.morcheck.model.Precision;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.properties.spi.Figures;
import org.morcheck.reports.spi.TextTable;

/**
 * The figures of {@code info} from one engine, by JSON key, with the digits that the engine trusts.
 */
final class ModelFigures {
  /** What can be asked for. Each but the size needs the poles. */
  enum Part {
    HSV,
    H2,
    HINF,
    POLES,
    SIZE
  }

  /** The digits that a user may expect without being told otherwise. */
  static final int EXPECTED_DIGITS = 6;

  /** Beyond this size, rating the poles would slow a plain {@code info} down. */
  private static final int MAX_RATED_POLES = 300;

  private final Map<String, Object> facts = new LinkedHashMap<>();
  private final Map<String, Integer> digits = new LinkedHashMap<>();
  private final List<String> notices = new ArrayList<>();
  private List<Integer> hsvDigits = List.of();
  private boolean boundaryInDoubt;
  private boolean leadingOnly;

  /** Computes the wanted parts; an engine that is exact to its precision needs no rating. */
  ModelFigures(
      LinearSystem system, Analysis analysis, Set<Part> parts, Optional<TrustedDigits> rating) {
    boolean stable = analysis.isStable();
    facts.put("stable", stable);
    DiscreteTimeHint.of(system, analysis).ifPresent(notices::add);
    boundaryInDoubt = rating.filter(TrustedDigits::hasRoundedBoundaryPole).isPresent();
    if (analysis.hasBoundaryPole()) {
      notices.add(
          "The model has a pole on the stability boundary (the "
              + (system.isDiscrete() ? "unit circle" : "imaginary axis")
              + ")"
              + (boundaryInDoubt ? ", as far as double precision can tell" : "")
              + ". Its norms are infinite unless that pole cancels, and hsv is that of the stable part.");
    }
    if (parts.contains(Part.H2)) {
      Rational norm = analysis.h2Norm();
      facts.put("h2", norm);
      rating
          .filter(unused -> !norm.isInfinite())
          .ifPresent(trusted -> digits.put("h2", trusted.ofH2(norm)));
    }
    if (parts.contains(Part.HINF)) {
      addPeak(system, analysis, rating);
    }
    if (parts.contains(Part.HSV)) {
      HankelValues values = analysis.hankelValues();
      facts.put("hsvFloor", values.floor());
      facts.put("hsv", values.values());
      List<Integer> all = rating.map(TrustedDigits::ofHankelValues).orElse(List.of());
      all.stream().findFirst().ifPresent(largest -> digits.put("hsv", largest));
      hsvDigits = all.stream().limit(values.significant().size()).toList();
    }
    if (parts.contains(Part.POLES)) {
      facts.put("poles", analysis.poles());
      rating
          .filter(unused -> system.states() <= MAX_RATED_POLES || !parts.contains(Part.SIZE))
          .ifPresent(trusted -> digits.put("poles", trusted.ofPoles()));
    }
  }

  /** Takes the wanted parts from low-rank gramians, which give no poles. */
  ModelFigures(IntermediateModel intermediate, Engine engine, Set<Part> parts) {
    facts.put("stable", true);
    notices.add(
        "The gramians are low-rank approximations, so hsv has the leading values only, each right to about hsvFloor, hinf is that of an intermediate model, and poles are left out. --gramians dense prevents that.");
    if (parts.contains(Part.H2)) {
      facts.put("h2", intermediate.h2Norm());
    }
    if (parts.contains(Part.HINF)) {
      addPeak(intermediate.model(), engine.analyze(intermediate.model()), Optional.empty());
    }
    HankelValues values = intermediate.hankelValues();
    if (parts.contains(Part.HSV)) {
      facts.put("hsvFloor", values.floor());
      facts.put("hsv", values.significant());
    }
    facts.putAll(intermediate.details().summary());
    hsvDigits =
        values.significant().stream()
            .map(
                value ->
                    (int) (Figures.log2(Scalar.of(value.divide(values.floor()))) * Math.log10(2)))
            .toList();
    for (String key : List.of("h2", "hinf", "hsv")) {
      if (facts.containsKey(key) && !hsvDigits.isEmpty()) {
        digits.put(key, hsvDigits.get(0));
      }
    }
    leadingOnly = true;
  }

  private void addPeak(LinearSystem system, Analysis analysis, Optional<TrustedDigits> rating) {
    PeakGain peak = analysis.peakGain();
    facts.put("hinf", analysis.hinfNorm());
    if (system.isDiscrete() && peak.frequency().isInfinite()) {
      // An improper model is unbounded at z = ∞, which is no frequency.
      return;
    }
    if (!analysis.isStable()) {
      facts.put("linf", peak.gain());
    }
    facts.put("peakFrequency", peak.frequency());
    rating
        .filter(unused -> !peak.gain().isInfinite())
        .ifPresent(trusted -> digits.put("hinf", trusted.ofPeakGain(peak)));
  }

  /** Returns whether a norm, or the largest Hankel singular value, has too few digits. */
  boolean hasPoorNorms() {
    return digits.entrySet().stream()
        .anyMatch(rated -> !rated.getKey().equals("poles") && rated.getValue() < EXPECTED_DIGITS);
  }

  /** Returns whether anything at all is in doubt. */
  boolean hasDoubts() {
    return boundaryInDoubt
        || Stream.concat(digits.values().stream(), hsvDigits.stream())
            .anyMatch(count -> count < EXPECTED_DIGITS);
  }

  Map<String, Object> facts() {
    Map<String, Object> all = new LinkedHashMap<>(facts);
    if (!digits.isEmpty()) {
      all.put("trustedDigits", digits);
    }
    return all;
  }

  List<String> notices() {
    List<String> poor = new ArrayList<>();
    digits.forEach(
        (key, count) -> {
          if (count < EXPECTED_DIGITS) {
            poor.add(count + " in " + key);
          }
        });
    long good = hsvDigits.stream().takeWhile(count -> count >= EXPECTED_DIGITS).count();
    if (!leadingOnly && good > 0 && good < hsvDigits.size()) {
      poor.add("fewer than " + EXPECTED_DIGITS + " in hsv after the first " + good);
    }
    return poor.isEmpty()
        ? notices
        : Stream.concat(
                notices.stream(),
                Stream.of(
                    "Double precision gives few digits that can be trusted: "
                        + String.join(", ", poor)
                        + ". --engine reference gives more."))
            .toList();
  }

  /** Adds the figures to a table, each with no more digits than are trusted. */
  void addTo(TextTable table, Precision precision) {
    facts.forEach(
        (key, value) -> {
          List<?> lines = value instanceof List<?> list && !list.isEmpty() ? list : List.of(value);
          for (int line = 0; line < lines.size(); line++) {
            String label = line == 0 ? key : "";
            if (key.equals("hsv")
                && lines.get(line) instanceof Rational figure
                && facts.get("hsvFloor") instanceof Rational floor
                && figure.compareTo(floor) <= 0) {
              table.add(label, (lines.size() - line) + " under the floor");
              break;
            }
            table.add(
                label,
                Output.text(
                    lines.get(line), Math.max(1, shownDigits(key, line, precision.digits()))));
          }
        });
    if (!digits.isEmpty()) {
      table.add(
          "trustedDigits",
          digits.entrySet().stream()
              .map(rated -> rated.getKey() + " " + rated.getValue())
              .collect(Collectors.joining(", ")));
    }
  }

  private int shownDigits(String key, int line, int all) {
    return switch (key) {
      case "hsv" -> line < hsvDigits.size() ? hsvDigits.get(line) : all;
      case "hsvFloor", "residuals", "intermediateError" -> digits.isEmpty() ? all : 2;
      case "linf" -> digits.getOrDefault("hinf", all);
      // A peak is flat, so its place is known to half the digits of its height.
      case "peakFrequency" -> digits.containsKey("hinf") ? digits.get("hinf") / 2 : all;
      default -> digits.getOrDefault(key, all);
    };
  }
}
