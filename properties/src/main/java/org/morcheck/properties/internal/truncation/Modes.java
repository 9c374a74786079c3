package org.morcheck.properties.internal.truncation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.morcheck.model.Rational;
import org.morcheck.model.truncation.Mode;
import org.morcheck.properties.internal.allowance.Movement;
import org.morcheck.properties.internal.allowance.Probes;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.system.Boundary;
import org.morcheck.properties.internal.system.ModalForm;
import org.morcheck.properties.internal.system.Original;
import org.morcheck.properties.internal.system.Poles;
import org.morcheck.properties.spi.Figures;
import org.morcheck.reference.spi.number.Complex;

/**
 * The modes of an original, as the judge groups and ranks them for itself. Poles are one mode if
 * they are conjugate, or too close for rounding errors to tell apart; see {@link Mode}.
 */
final class Modes {
  /**
   * One mode.
   *
   * @param dominance ‖R‖₂ over the distance from the boundary, or for a cluster its peak gain;
   *     infinite unless it is stable
   * @param copies how often the dominance counts in the error bound
   */
  record Ranked(List<Complex> poles, Probes<Rational> dominance, int copies) {
    Rational bound() {
      return Figures.times(copies, dominance.exact());
    }

    Movement movement() {
      return dominance
          .movement(moved -> Size.of(Figures.distance(moved, dominance.exact())))
          .plus(Size.of(dominance.exact()).times(dominance.standard().roundoff()));
    }
  }

  private final Poles poles;
  private final Boundary boundary;
  private final boolean real;

  Modes(Original original) {
    poles = original.poles();
    boundary = original.forms().exact().boundary();
    real = original.forms().exact().source().isReal();
  }

  /** Returns whether two poles must be kept or dropped together. */
  boolean areOne(Complex first, Complex second) {
    Size distance = Size.of(first.subtract(second));
    return !distance.exceeds(
            boundary.rate(first).max(boundary.rate(second)).times(Mode.CLUSTER_DISTANCE))
        || (poles.isWithinRounding(distance, first) && poles.isWithinRounding(distance, second));
  }

  /** Groups some of the poles. */
  List<Ranked> of(List<Complex> chosen) {
    List<Complex> left = new ArrayList<>(chosen);
    List<Ranked> modes = new ArrayList<>();
    while (!left.isEmpty()) {
      List<Complex> mode = new ArrayList<>(List.of(left.remove(0)));
      boolean simple = true;
      for (int i = 0; i < mode.size(); i++) {
        Complex pole = mode.get(i);
        for (Iterator<Complex> others = left.iterator(); others.hasNext(); ) {
          Complex other = others.next();
          boolean near = areOne(pole, other);
          if (near
              || (real
                  && !Size.of(other.subtract(pole.conjugate()))
                      .exceeds(Size.of(pole).times(poles.forms().standard().unnoticeable())))) {
            simple &= !near;
            mode.add(other);
            others.remove();
          }
        }
      }
      modes.add(rank(mode, simple));
    }
    return modes;
  }

  private Ranked rank(List<Complex> mode, boolean simple) {
    boolean stable = mode.stream().noneMatch(poles::isNotStable);
    return new Ranked(
        mode,
        poles.forms().map(form -> stable ? dominance(form, mode, simple) : Rational.INFINITY),
        simple ? mode.size() : 1);
  }

  private Rational dominance(ModalForm form, List<Complex> mode, boolean simple) {
    if (!simple) {
      return form.part(mode).peakGain().gain();
    }
    Complex pole =
        Collections.min(
            form.poles(), Comparator.comparing(other -> Size.of(other.subtract(mode.get(0)))));
    return boundary.isStable(pole)
        ? form.residueNorm(pole).divide(boundary.depth(pole)).toRational()
        : Rational.INFINITY;
  }
}
