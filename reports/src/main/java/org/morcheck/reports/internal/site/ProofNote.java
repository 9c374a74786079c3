package org.morcheck.reports.internal.site;

import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Request;
import org.morcheck.prover.ProvedFigures;
import org.morcheck.prover.Prover;
import org.morcheck.reference.ReferenceEngine;
import org.morcheck.reports.internal.page.Line;

/**
 * A proof that the report has run, and the command that writes it.
 *
 * @param arguments those of that command, up to --prove
 */
record ProofNote(ProvedFigures figures, String arguments) {
  /** The digits of the reference's figures, which may be that far outside a narrower enclosure. */
  private static final Rational ROUNDING = Rational.parse("1e-19");

  /** Proves the reference's reduction of a built-in system. */
  static ProofNote ofReduction(String name, LinearSystem system, Request request, int digits) {
    Reduction reduction = ReferenceEngine.withDigits(digits).reduce(system, request);
    return new ProofNote(
        Prover.create().prove(system, reduction.model(), request, reduction::projection),
        "reduce gallery:"
            + name
            + " --method "
            + request.method()
            + " --order "
            + reduction.order()
            + " --engine reference --digits "
            + digits);
  }

  /** Returns whether a quantity is proved to equal a figure of the reference, to 15 digits. */
  boolean confirms(String quantity, Rational figure) {
    Rational slack = figure.multiply(ROUNDING);
    return figures
        .get(quantity)
        .filter(
            proved ->
                proved
                        .upper()
                        .subtract(proved.lower())
                        .compareTo(figure.multiply(Rational.parse("1e-15")))
                    <= 0)
        .filter(
            proved ->
                proved.lower().compareTo(figure.add(slack)) <= 0
                    && figure.subtract(slack).compareTo(proved.upper()) <= 0)
        .isPresent();
  }

  Line commands() {
    return Line.EMPTY
        .code("morcheck " + arguments + " --prove proof.json")
        .text(", then ")
        .code("morcheck check-proof proof.json")
        .text(". ");
  }
}
