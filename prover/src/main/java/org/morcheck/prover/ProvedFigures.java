package org.morcheck.prover;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.morcheck.checker.Proof;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Progress;
import org.morcheck.model.Rational;
import org.morcheck.model.spi.AtomicFiles;
import org.morcheck.prover.internal.Draft;

/** Figures that the checker has accepted, those that are left out, and the file that proves it. */
public final class ProvedFigures {
  private final List<Figure> figures;
  private final String boundFormula;
  private final Map<String, String> unproved;
  private final byte @Nullable [] json;

  /**
   * The theorem lower ≤ quantity ≤ upper.
   *
   * @param quantity a name such as {@code hsv[3]} or {@code hinfError}; docs/proofs.md lists them
   */
  public record Figure(String quantity, Rational lower, Rational upper) {
    /** Returns whether a value lies between the bounds. */
    public boolean contains(Rational value) {
      return lower.compareTo(value) <= 0 && value.compareTo(upper) <= 0;
    }
  }

  private ProvedFigures(
      List<Figure> figures,
      String boundFormula,
      Map<String, String> unproved,
      byte @Nullable [] json) {
    this.figures = figures;
    this.boundFormula = boundFormula;
    this.unproved = Collections.unmodifiableMap(new LinkedHashMap<>(unproved));
    this.json = json;
  }

  static ProvedFigures of(Draft draft, Progress progress) {
    byte[] json = draft.toJson();
    if (!draft.hasClaims()) {
      return new ProvedFigures(List.of(), "", draft.unproved(), json);
    }
    ProvedFigures checked = check(new Proof(json), progress);
    return new ProvedFigures(checked.figures, checked.boundFormula, draft.unproved(), json);
  }

  /**
   * Checks a proof that was read from a file.
   *
   * @throws org.morcheck.checker.ProofException if the checker rejects it
   */
  public static ProvedFigures check(Proof proof, Progress progress) {
    List<Figure> figures =
        proof.check((done, due) -> progress.report("Checking the proof", done, due)).stream()
            .map(
                claim ->
                    new Figure(
                        claim.quantity(),
                        Rational.parse(claim.lower()),
                        Rational.parse(claim.upper())))
            .toList();
    return new ProvedFigures(figures, proof.boundFormula(), Map.of(), null);
  }

  /** Returns whether the "model" or the "reduced" model of a proof is exactly this system. */
  public static boolean isAbout(Proof proof, String role, LinearSystem system) {
    return Prover.fits(system) && proof.isAbout(role, new Proof(new Draft(system).toJson()));
  }

  /** Returns every figure that is proved. */
  public List<Figure> figures() {
    return figures;
  }

  /** Returns one figure, if it is proved. */
  public Optional<Figure> get(String quantity) {
    return figures.stream().filter(figure -> figure.quantity.equals(quantity)).findFirst();
  }

  /** Returns the sum that {@code errorBound} stands for, if that is proved. */
  public Optional<String> boundFormula() {
    return get("errorBound").map(bound -> boundFormula);
  }

  /**
   * Returns whether the H∞ error is at most the error bound, if the figures prove it either way.
   */
  public Optional<Boolean> isErrorWithinBound() {
    Figure error = get("hinfError").orElse(null);
    Figure bound = get("errorBound").orElse(null);
    if (error == null || bound == null) {
      return Optional.empty();
    }
    if (error.upper.compareTo(bound.lower) <= 0) {
      return Optional.of(true);
    }
    return error.lower.compareTo(bound.upper) > 0 ? Optional.of(false) : Optional.empty();
  }

  /** Returns the reason for each quantity that the prover left out. */
  public Map<String, String> unproved() {
    return unproved;
  }

  /** Returns the bytes that the prover wrote and the checker read. */
  public byte[] toJson() {
    if (json == null) {
      throw new IllegalStateException("These figures come from a file, which is their proof.");
    }
    return json.clone();
  }

  /** Writes those bytes to a file, whole or not at all. */
  public void write(Path file) {
    byte[] bytes = toJson();
    AtomicFiles.write(file, out -> out.write(bytes));
  }
}
