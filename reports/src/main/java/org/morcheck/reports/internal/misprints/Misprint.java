package org.morcheck.reports.internal.misprints;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.morcheck.model.Engine;
import org.morcheck.reference.ReferenceEngine;

/**
 * A printed statement that is wrong or incomplete.
 *
 * @param title what it is about
 * @param source where it is printed
 * @param correction what the print says, and what is right
 * @param example the system that shows it
 * @param evidence computes the figures
 */
public record Misprint(
    String title, Source source, String correction, String example, Supplier<Evidence> evidence) {
  /** The digits that the reference computes the evidence to. */
  public static final int DIGITS = 30;

  static final Engine REFERENCE = ReferenceEngine.withDigits(DIGITS);

  /** Returns them all. Nothing is computed until evidence is asked for. */
  public static List<Misprint> all() {
    return Stream.of(HankelMisprints.all(), KrylovMisprints.all(), TruncationMisprints.all())
        .flatMap(List::stream)
        .toList();
  }
}
