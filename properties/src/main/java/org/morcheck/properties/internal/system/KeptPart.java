package org.morcheck.properties.internal.system;

import java.util.List;
import org.morcheck.properties.Check;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.internal.allowance.Constants;
import org.morcheck.properties.internal.allowance.Movement;
import org.morcheck.properties.internal.allowance.Probes;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.spi.Checks;
import org.morcheck.reference.spi.number.Complex;

/**
 * What a dense method splits off first and adds back last, found in the tested model. A kept pole
 * that cancels may be missing there.
 */
public final class KeptPart {
  private final Original original;
  private final List<Complex> kept;
  private final Probes<ModalForm> tested;
  private final List<Complex> found;

  public KeptPart(Original original, List<Complex> kept, Probes<ModalForm> tested) {
    this.original = original;
    this.kept = kept;
    this.tested = tested;
    found = original.poles().foundAmong(kept, tested.exact().poles());
  }

  /** Returns whether the tested model has every one of these poles. */
  public boolean isWhole() {
    return found.size() == kept.size();
  }

  /** Returns the tested model without these poles. */
  public Probes<ModalForm> rest() {
    return tested.map(form -> form.without(found));
  }

  /**
   * Judges the poles and residues, where there are any, on the scale of the part that is reduced.
   */
  public List<Check> checks(Size scale, Size feature) {
    if (kept.isEmpty()) {
      return List.of();
    }
    Poles exact =
        new Poles(original.forms().map(form -> form.part(kept)), original.poles().slowest());
    Agreement agreement =
        new Agreement(
            exact,
            tested.map(form -> form.part(found)),
            new Agreement.Sizes(
                Movement.fixed(Size.ZERO),
                scale.min(feature.over(Size.of(Constants.RESOLUTION))),
                Size.ZERO));
    return List.of(agreement.response("unstable-part-kept"));
  }

  /**
   * Judges the poles and residues, unless rounding errors make the other poles unstable too: then
   * nothing tells which of the model's poles were kept.
   */
  public List<Check> checks(Size scale, Size feature, Movement ofStablePart) {
    String why =
        "rounding errors carry further poles across the boundary, so the kept ones cannot be told; give --margin";
    return checks(scale, feature).stream()
        .map(
            check ->
                check.verdict() == Verdict.VIOLATED && ofStablePart.width().equals(Size.INFINITE)
                    ? Checks.atWorstUndecided(check, why)
                    : check)
        .toList();
  }
}
