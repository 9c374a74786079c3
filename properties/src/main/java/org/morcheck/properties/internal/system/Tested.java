package org.morcheck.properties.internal.system;

import org.morcheck.model.LinearSystem;
import org.morcheck.properties.internal.allowance.Constants;
import org.morcheck.properties.internal.allowance.Probes;
import org.morcheck.properties.internal.allowance.RoundingErrors;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.allowance.Standard;

/** Reads the model under test. Its runs with errors show only what storing it costs. */
public final class Tested {
  private Tested() {}

  /**
   * Returns the modal form of a model.
   *
   * @param fastest the fastest finite pole of an exact answer that has poles at infinity too, which
   *     rounding may have brought back from there; else infinite
   * @param frequency one that is typical of the original
   */
  public static Probes<ModalForm> read(
      LinearSystem model, Size fastest, Size frequency, Standard standard) {
    Descriptor pencil = Descriptor.of(model, standard).balanced();
    int finite = finitePoles(pencil, fastest.times(Constants.HORIZON), frequency, standard);
    return Probes.of(
        standard,
        errors -> {
          ProperPart proper = ProperPart.of(pencil.byEntry(errors), finite, frequency, standard);
          return ModalForm.of(pencil.e().isEmpty() ? proper : proper.balanced(), errors, standard);
        });
  }

  /** Counts the finite poles of a model, taken exactly as it stands. */
  public static int finitePoles(LinearSystem model, Standard standard) {
    Descriptor pencil = Descriptor.of(model, standard).balanced();
    return finitePoles(pencil, Size.INFINITE, pencil.scaling().frequency(), standard);
  }

  private static int finitePoles(
      Descriptor pencil, Size horizon, Size frequency, Standard standard) {
    if (pencil.e().isEmpty()) {
      return pencil.states();
    }
    Probes<Descriptor> unmoved = Probes.of(standard, errors -> pencil);
    if (standard.isZero(Descriptor.leastPivot(pencil.eOrIdentity()), Size.ONE)) {
      return ProperPart.finitePoles(unmoved, RoundingErrors.Kind.ENTRYWISE, frequency);
    }
    return horizon.equals(Size.INFINITE)
        ? pencil.states()
        : ProperPart.polesWithin(horizon, unmoved, frequency);
  }
}
