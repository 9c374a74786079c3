package org.morcheck.reports.spi;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.morcheck.model.Rational;
import org.morcheck.prover.ProvedFigures;
import org.morcheck.prover.ProvedFigures.Figure;
import org.morcheck.reports.internal.page.Block;
import org.morcheck.reports.internal.page.Line;
import org.morcheck.reports.internal.page.Page;

/** What a checked proof says: as text, as JSON, and as a part of a page. */
public record ProofSummary(ProvedFigures proof) {
  /** Returns the keys of a JSON result. Bounds are exact, and so are strings. */
  public Map<String, Object> json() {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("proved", !proof.figures().isEmpty());
    keys.put("claims", proof.figures().stream().map(ProofSummary::json).toList());
    keys.put("unproved", proof.unproved());
    proof.boundFormula().ifPresent(formula -> keys.put("boundFormula", formula));
    proof.isErrorWithinBound().ifPresent(within -> keys.put("errorWithinBound", within));
    return keys;
  }

  private static Map<String, Object> json(Figure figure) {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("quantity", figure.quantity());
    keys.put("lower", figure.lower().toString());
    keys.put("upper", figure.upper().toString());
    return keys;
  }

  /** Returns a table of the figures, and a line for each reason why others are not proved. */
  public String text() {
    StringBuilder text = new StringBuilder();
    if (!proof.figures().isEmpty()) {
      TextTable table = new TextTable();
      table.add("proved", "at least", "at most");
      proof
          .figures()
          .forEach(
              figure ->
                  table.add(
                      figure.quantity(), figure.lower().toString(), figure.upper().toString()));
      text.append(table);
    }
    bound().ifPresent(sentence -> text.append(sentence).append('\n'));
    reasons()
        .forEach(
            (reason, quantities) ->
                text.append("Not proved: " + quantities + ". " + reason + "\n"));
    return text.toString();
  }

  void addTo(Page page) {
    page.heading("Proved figures");
    if (!proof.figures().isEmpty()) {
      page.paragraph(
              Line.of("The checker has confirmed these bounds in exact arithmetic, and ")
                  .code("morcheck check-proof")
                  .text(
                      " does so again from the proof's file. The verdicts' allowances for rounding are not proved. "
                          + bound().orElse("")))
          .table(
              List.of("Quantity", "At least", "At most"),
              proof.figures().stream()
                  .map(
                      figure ->
                          Block.Table.row(
                              Line.EMPTY.code(figure.quantity()), figure.lower(), figure.upper()))
                  .toList());
    }
    reasons()
        .forEach(
            (reason, quantities) ->
                page.paragraph(Line.of("Not proved: ").code(quantities).text(". " + reason)));
  }

  private Map<String, String> reasons() {
    return proof.unproved().entrySet().stream()
        .collect(
            Collectors.toMap(
                Map.Entry::getValue,
                Map.Entry::getKey,
                (first, more) -> first + ", " + more,
                LinkedHashMap::new));
  }

  private Optional<String> bound() {
    return proof
        .boundFormula()
        .map(formula -> "The error bound is " + formula + "." + comparison());
  }

  private String comparison() {
    Optional<Figure> error = proof.get("hinfError");
    Optional<Figure> bound = proof.get("errorBound");
    if (error.isEmpty() || bound.isEmpty()) {
      return "";
    }
    Rational excess = error.get().upper().subtract(bound.get().lower());
    return proof
        .isErrorWithinBound()
        .map(
            within ->
                within
                    ? " It is proved that the H∞ error is within it."
                    : " It is proved that the H∞ error exceeds it, by about "
                        + excess.toString(2)
                        + " at most.")
        .orElse(" The H∞ error is too near it for the proof to tell which is greater.");
  }
}
