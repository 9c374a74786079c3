package org.morcheck.model.truncation;

import java.util.List;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Scalar;
import org.morcheck.model.Target;

/** Which modes a modal truncation keeps. */
public sealed interface PoleSelection {
  /**
   * Divides the modes of a system into those kept and those dropped.
   *
   * @throws NoAnswerException if that would split a mode
   */
  ModalDetails divide(List<Mode> modes);

  /**
   * The most dominant modes, and so all that are not stable. Of two equally dominant modes, the one
   * further right comes first.
   *
   * @param target how far to reduce
   */
  record Dominant(Target target) implements PoleSelection {
    @Override
    public ModalDetails divide(List<Mode> modes) {
      return new ModeRanking(modes).leading(target);
    }
  }

  /**
   * Any modes that meet the target. A judge leaves the choice to the tool; an engine takes the
   * dominant ones.
   *
   * @param target how far to reduce
   */
  record Unranked(Target target) implements PoleSelection {
    @Override
    public ModalDetails divide(List<Mode> modes) {
      return new Dominant(target).divide(modes);
    }
  }

  /**
   * The poles in a region, and no others: an unstable pole outside it is dropped.
   *
   * @param region where they lie
   */
  record Inside(Region region) implements PoleSelection {
    @Override
    public ModalDetails divide(List<Mode> modes) {
      return new ModeRanking(modes).inside(region);
    }
  }

  /**
   * One pole for each of some places, matched as {@link #match} does. Conjugates are not implied.
   *
   * @param places finite points
   */
  record Nearest(List<Scalar> places) implements PoleSelection {
    /** Checks that the places are finite. */
    public Nearest {
      places = List.copyOf(places);
      if (places.stream().anyMatch(Scalar::isInfinite)) {
        throw new BadInputException("No pole is near infinity. Give finite places.");
      }
    }

    @Override
    public ModalDetails divide(List<Mode> modes) {
      return new ModeRanking(modes).nearest(this);
    }

    /** Returns the index of each place's own pole. The closest pairs are matched first. */
    public List<Integer> match(List<Scalar> poles) {
      return ModeRanking.match(places, poles);
    }
  }
}
