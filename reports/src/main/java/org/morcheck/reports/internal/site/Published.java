package org.morcheck.reports.internal.site;

import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.morcheck.model.Rational;
import org.morcheck.properties.internal.Figures;
import org.morcheck.reports.internal.chart.Axis;
import org.morcheck.reports.internal.chart.Chart;
import org.morcheck.reports.internal.chart.Series;

/**
 * Figures that came with a model, beside the reference's.
 *
 * @param quantity their name in the file
 * @param axis what they run over
 * @param places where on that axis each lies
 * @param claimed the published figures
 * @param truth the reference's
 * @param floor the reference vouches for nothing under it
 * @param remark how they were compared, and what explains a miss; may be empty
 */
record Published(
    String quantity,
    Axis axis,
    List<Double> places,
    List<Rational> claimed,
    List<Rational> truth,
    Rational floor,
    String remark) {
  private static final Rational RIGHT = Rational.of(1, 100);

  /** The square root of double's rounding error, which is what eig(PQ) leaves of a value. */
  private static final Rational NOISE = Rational.parse("1e-8");

  static final String GRADES =
      "A value is right if it is within 1% of the reference's. Otherwise it is noise if it errs by under 1e-8 of"
          + " the largest true value, which rounding in double can explain, and else it is wrong. Where both"
          + " values are too small for the reference's digits, they are not compared.";

  /** How a published figure stands to the truth. */
  enum Grade {
    RIGHT,
    NOISE,
    WRONG,
    TOO_SMALL
  }

  /** Returns figures that run over their index. */
  static Published indexed(
      String quantity, List<Rational> claimed, List<Rational> truth, Rational floor) {
    return new Published(
        quantity,
        Axis.linear("index"),
        IntStream.rangeClosed(1, claimed.size()).mapToObj(index -> (double) index).toList(),
        claimed,
        IntStream.range(0, claimed.size()).mapToObj(index -> Figures.orZero(truth, index)).toList(),
        floor,
        "");
  }

  Published remarking(String sentence) {
    return new Published(
        quantity, axis, places, claimed, truth, floor, (remark + " " + sentence).strip());
  }

  List<Grade> grades() {
    Rational noise =
        Figures.max(truth.stream().filter(value -> !value.isInfinite())).multiply(NOISE);
    return IntStream.range(0, claimed.size())
        .mapToObj(index -> grade(claimed.get(index), truth.get(index), noise))
        .toList();
  }

  private Grade grade(Rational figure, Rational exact, Rational noise) {
    if (Figures.max(figure.abs(), exact).compareTo(floor) < 0) {
      return Grade.TOO_SMALL;
    }
    Rational miss = Figures.distance(figure, exact);
    if (!miss.isInfinite() && Figures.ratio(miss, exact).compareTo(RIGHT) <= 0) {
      return Grade.RIGHT;
    }
    return miss.compareTo(noise) <= 0 ? Grade.NOISE : Grade.WRONG;
  }

  /** Returns whether more digits of the reference might still show a first bad figure. */
  boolean isRightUntilTooSmall() {
    List<Grade> grades = grades();
    return count(Grade.NOISE) + count(Grade.WRONG) == 0
        && IntStream.range(0, grades.size())
            .anyMatch(
                index -> grades.get(index) == Grade.TOO_SMALL && claimed.get(index).signum() != 0);
  }

  int count(Grade grade) {
    return Collections.frequency(grades(), grade);
  }

  /** Returns a sentence on the first figure of each bad grade, and the remark. */
  String findings() {
    List<Grade> grades = grades();
    StringJoiner text = new StringJoiner(" ");
    text.add(quantity + ": " + count(Grade.RIGHT) + " of " + claimed.size() + " right.");
    for (Grade bad : List.of(Grade.WRONG, Grade.NOISE)) {
      int first = grades.indexOf(bad);
      if (first >= 0) {
        String place =
            claimed.size() == 1
                ? ""
                : ", first at " + axis.label() + " " + Rational.of(places.get(first)).toString(4);
        Rational exact = truth.get(first);
        text.add(
            (bad == Grade.WRONG ? "Wrong: " : "Noise: ")
                + count(bad)
                + place
                + ", with "
                + claimed.get(first).toString(6)
                + " for "
                + (exact.compareTo(floor) < 0
                    ? "less than " + floor.toString(2)
                    : exact.toString(6))
                + ".");
      }
    }
    return text.add(remark).toString().strip();
  }

  /** Draws the figures that the reference can speak of. */
  Chart chart() {
    List<Grade> grades = grades();
    Function<Predicate<Grade>, IntStream> where =
        chosen -> IntStream.range(0, grades.size()).filter(index -> chosen.test(grades.get(index)));
    IntStream known =
        IntStream.range(0, truth.size()).filter(index -> truth.get(index).compareTo(floor) >= 0);
    return new Chart(
        "Published " + quantity + " and the reference's",
        axis,
        Axis.log(quantity),
        List.of(
            series(
                "published, right", Series.Style.RINGS, claimed, where.apply(Grade.RIGHT::equals)),
            series(
                "published, wrong or noise",
                Series.Style.CROSSES,
                claimed,
                where.apply(grade -> grade == Grade.WRONG || grade == Grade.NOISE)),
            series("reference", Series.Style.DOTS, truth, known)));
  }

  /** Thins a long series, which would only blot the chart. */
  private Series series(
      String label, Series.Style style, List<Rational> values, IntStream indices) {
    int most = 300;
    int[] all = indices.toArray();
    int count = Math.min(most, all.length);
    return new Series(
        label,
        style,
        IntStream.range(0, count)
            .map(step -> all[(int) ((long) step * all.length / count)])
            .mapToObj(index -> new Series.Point(places.get(index), values.get(index).doubleValue()))
            .toList());
  }
}
