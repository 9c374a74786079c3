package org.morcheck.properties.internal.truncation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.truncation.ErrorZero;
import org.morcheck.properties.Check;
import org.morcheck.properties.internal.allowance.Allowance;
import org.morcheck.properties.internal.allowance.Constants;
import org.morcheck.properties.internal.allowance.Movement;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.properties.internal.system.Agreement;
import org.morcheck.properties.internal.system.Contour;
import org.morcheck.properties.internal.system.ModalForm;
import org.morcheck.properties.internal.system.Original;
import org.morcheck.properties.spi.Checks;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.spi.number.Complex;

/**
 * That some numbers are all the roots of the numerator of H − Ĥ. They are if κ·Π(s − root)/Π(s −
 * pole) is that error, for one constant κ. This tests the roots and their multiplicities together,
 * on the whole {@link Contour}, and stays well conditioned where a multiple root scatters.
 */
public final class RootClaims {
  private RootClaims() {}

  /** Judges the number of roots, and the roots themselves. */
  public static List<Check> judge(
      LinearSystem original, LinearSystem reduced, List<ErrorZero> zeros, Standard standard) {
    Original error =
        new Original(
            Systems.strictlyProper(Systems.difference(original, reduced)), Rational.ZERO, standard);
    ModalForm exact = error.forms().exact();
    List<Complex> roots =
        zeros.stream()
            .filter(zero -> !zero.location().isInfinite())
            .flatMap(
                zero ->
                    Collections.nCopies(zero.multiplicity(), standard.lift(zero.location()))
                        .stream())
            .toList();
    Contour contour = new Contour(error.poles(), roots, false);
    Function<Complex, Complex> claimed =
        s -> Agreement.characteristic(roots, s).divide(Agreement.characteristic(exact.poles(), s));
    Function<Complex, Movement> movement =
        s ->
            error
                .forms()
                .movement(form -> Size.between(form.value(s), exact.value(s)))
                .plus(exact.envelope(s).times(standard.roundoff()));
    Complex clearest =
        Collections.max(
            contour.points(),
            Comparator.comparing(s -> Size.of(exact.value(s)).over(movement.apply(s).width())));
    Size peak = Size.largest(contour.points().stream().map(s -> Size.of(exact.value(s))));
    Check count =
        Check.count(
            "point-count",
            zeros.stream().mapToInt(ErrorZero::multiplicity).sum(),
            exact.order() - 1L,
            "roots of the error, with infinity and shared poles");
    if (claimed.apply(clearest).isZero()) {
      return List.of(
          count,
          Check.count("interpolation-points", 1, 0, "roots where the error does not vanish"));
    }
    Complex factor = exact.value(clearest).get(0, 0).divide(claimed.apply(clearest));
    Size ofFactor =
        movement
            .apply(clearest)
            .width()
            .over(Size.of(exact.value(clearest)))
            .times(1.0 / Constants.MULTIPLE);
    List<Check> checks = new ArrayList<>();
    for (Complex s : contour.points()) {
      Complex value = exact.value(s).get(0, 0);
      // Storing a root moves its own factor, most where the root is near.
      Size ofRoots =
          roots.stream()
              .map(root -> Size.of(root).over(Size.of(s.subtract(root))))
              .reduce(Size.ZERO, Size::plus)
              .times(standard.roundoff());
      Allowance allowance =
          Allowance.of(
                  standard,
                  movement.apply(s).plus(Size.of(value).times(ofFactor)),
                  exact.envelope(s).max(peak),
                  peak)
              .excusingStorage(Movement.fixed(Size.of(value).times(ofRoots)));
      checks.add(
          allowance.zero(
              "interpolation-points",
              Size.of(factor.multiply(claimed.apply(s)).subtract(value)),
              "the error, against the product over its roots, " + contour.describe(s)));
    }
    return List.of(count, Checks.worst(checks));
  }
}
