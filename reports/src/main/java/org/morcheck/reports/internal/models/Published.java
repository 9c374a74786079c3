package org.morcheck.reports.internal.models;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.morcheck.model.Rational;
import org.morcheck.properties.spi.Figures;
import org.morcheck.reports.internal.chart.Axis;
import org.morcheck.reports.internal.chart.Chart;
import org.morcheck.reports.internal.chart.Series;

/** Figures that came with a model, each graded against the one that we compute. */
public final class Published {
  /** Says what the grades mean. */
  public static final String GRADES =
      "A value is wrong if it errs by over 0.1% of itself and by over 1e-8 of the largest true value, which is"
          + " more than rounding in double can explain. Any other is right if it is within 1% of ours, and else it is noise."
          + " Where both values are too small for the digits that we work with, they are not compared.";

  private static final Rational RIGHT = Rational.of(1, 100);

  /** A table with four digits errs by less. */
  private static final Rational WRONG = Rational.of(1, 1000);

  /** The square root of double's rounding error, which is what eig(PQ) leaves of a value. */
  private static final Rational NOISE = Rational.parse("1e-8");

  private static final int MOST_DIGITS = 16;

  /** More markers of one kind would only blot the chart. */
  private static final int MOST_MARKERS = 60;

  private final String quantity;
  private final Axis axis;
  private final List<Pair> pairs;
  private final Rational floor;
  private final Rational noise;
  private final String remark;

  /** How a published figure stands to the truth. */
  public enum Grade {
    RIGHT,
    NOISE,
    WRONG,
    TOO_SMALL
  }

  /**
   * A published figure beside ours.
   *
   * @param curve tells apart the figures that share a place, such as the entries of H; may be empty
   * @param place where it lies on the axis
   */
  record Pair(String curve, double place, Rational claimed, Rational truth) {}

  /** Takes the figures of one name; we vouch for none of ours under the floor. */
  Published(String quantity, Axis axis, List<Pair> pairs, Rational floor, String remark) {
    this.quantity = quantity;
    this.axis = axis;
    this.pairs = pairs;
    this.floor = floor;
    this.remark = remark;
    noise =
        Figures.max(pairs.stream().map(Pair::truth).filter(value -> !value.isInfinite()))
            .multiply(NOISE);
  }

  /** Returns figures that run over their index. */
  static Published indexed(
      String quantity, List<Rational> claimed, List<Rational> truth, Rational floor) {
    return new Published(
        quantity,
        Axis.linear("index"),
        IntStream.range(0, claimed.size())
            .mapToObj(
                index -> new Pair("", index + 1, claimed.get(index), Figures.orZero(truth, index)))
            .toList(),
        floor,
        "");
  }

  Published remarking(String sentence) {
    return new Published(quantity, axis, pairs, floor, (remark + " " + sentence).strip());
  }

  /** Adds a remark if more figures are right under another reading of them. */
  Published explainedBy(Published otherwise, String reading) {
    int right = otherwise.count(Grade.RIGHT);
    return right > count(Grade.RIGHT)
        ? remarking(reading + ", " + right + " would be right.")
        : this;
  }

  /** Returns the name of the figures in the file. */
  public String quantity() {
    return quantity;
  }

  /** Returns how they were compared, and what explains a miss; may be empty. */
  public String remark() {
    return remark;
  }

  /** Returns the figures of ours that they are graded against. */
  public List<Rational> ours() {
    return pairs.stream().map(Pair::truth).toList();
  }

  /** Returns how many there are. */
  public int size() {
    return pairs.size();
  }

  /** Returns how many have a grade. */
  public int count(Grade grade) {
    return graded(grade).size();
  }

  List<Grade> grades() {
    return pairs.stream().map(this::grade).toList();
  }

  private List<Pair> graded(Grade grade) {
    return pairs.stream().filter(pair -> grade(pair) == grade).toList();
  }

  private Grade grade(Pair pair) {
    if (Figures.max(pair.claimed().abs(), pair.truth()).compareTo(floor) < 0) {
      return Grade.TOO_SMALL;
    }
    Rational miss = Figures.distance(pair.claimed(), pair.truth());
    if (miss.isInfinite()
        || (miss.compareTo(noise) > 0 && relativeMiss(pair).compareTo(WRONG) > 0)) {
      return Grade.WRONG;
    }
    return relativeMiss(pair).compareTo(RIGHT) <= 0 ? Grade.RIGHT : Grade.NOISE;
  }

  private static Rational relativeMiss(Pair pair) {
    return Figures.ratio(Figures.distance(pair.claimed(), pair.truth()), pair.truth());
  }

  /** Returns whether more digits of ours might still show a first bad figure. */
  boolean isRightUntilTooSmall() {
    return count(Grade.NOISE) + count(Grade.WRONG) == 0
        && graded(Grade.TOO_SMALL).stream().anyMatch(pair -> pair.claimed().signum() != 0);
  }

  /** Returns how good the right figures are, where the bad ones lie, and the remark. */
  public String findings() {
    StringJoiner text = new StringJoiner(" ");
    List<Pair> right = graded(Grade.RIGHT);
    text.add(
        quantity
            + ": "
            + right.size()
            + " of "
            + size()
            + " right"
            + (right.isEmpty() ? "." : ", " + accuracy(right)));
    for (Grade bad : List.of(Grade.WRONG, Grade.NOISE)) {
      if (count(bad) > 0) {
        text.add((bad == Grade.WRONG ? "Wrong: " : "Noise: ") + describe(graded(bad)));
      }
    }
    return text.add(remark).toString().strip();
  }

  private String accuracy(List<Pair> right) {
    List<Pair> bestFirst =
        right.stream().sorted(Comparator.comparing(Published::relativeMiss)).toList();
    Pair worst = bestFirst.get(right.size() - 1);
    return size() == 1
        ? "to " + digits(worst) + " digits."
        : "to a median of "
            + digits(bestFirst.get(right.size() / 2))
            + " digits, and at worst "
            + digits(worst)
            + " ("
            + axis.label()
            + " "
            + place(worst)
            + ").";
  }

  private static long digits(Pair pair) {
    return (long) Math.min(MOST_DIGITS, -StrictMath.log10(relativeMiss(pair).doubleValue()));
  }

  private String describe(List<Pair> bad) {
    Pair first = bad.get(0);
    String last = bad.size() == 1 ? "" : " to " + place(bad.get(bad.size() - 1));
    return bad.size()
        + (size() == 1 ? "" : ", at " + axis.label() + " " + place(first) + last)
        + (bad.size() == 1 ? "; it is " : "; the first is ")
        + first.claimed().toString(6)
        + " for "
        + (first.truth().compareTo(floor) < 0
            ? "less than " + floor.toString(2)
            : first.truth().toString(6))
        + ".";
  }

  private static String place(Pair pair) {
    return Rational.of(pair.place()).toString(4);
  }

  /** Draws the curve that has the fewest right figures. */
  public Chart chart() {
    List<String> ofRight = graded(Grade.RIGHT).stream().map(Pair::curve).toList();
    String curve =
        pairs.stream()
            .map(Pair::curve)
            .distinct()
            .min(Comparator.comparingLong(name -> ofRight.stream().filter(name::equals).count()))
            .orElse("");
    List<Pair> shown =
        pairs.stream()
            .filter(pair -> pair.curve().equals(curve))
            .sorted(Comparator.comparingDouble(Pair::place))
            .toList();
    List<Series> series = new ArrayList<>();
    series.add(markers("published, right", Series.Style.RINGS, shown, Grade.RIGHT));
    series.add(markers("published, wrong", Series.Style.CROSSES, shown, Grade.WRONG));
    series.add(
        new Series(
            "computed",
            Series.Style.LINE,
            points(
                shown.stream().filter(pair -> pair.truth().compareTo(floor) >= 0).toList(),
                Pair::truth)));
    series.add(markers("published, noise", Series.Style.DOTS, shown, Grade.NOISE));
    return new Chart(
        "Published " + quantity + (curve.isEmpty() ? "" : ", " + curve),
        axis,
        Axis.log(quantity),
        series);
  }

  private Series markers(String label, Series.Style style, List<Pair> shown, Grade grade) {
    List<Pair> all = shown.stream().filter(pair -> grade(pair) == grade).toList();
    int stride = (all.size() + MOST_MARKERS - 1) / MOST_MARKERS;
    List<Pair> kept =
        IntStream.range(0, all.size())
            .filter(index -> index % stride == 0)
            .mapToObj(all::get)
            .toList();
    return new Series(
        stride > 1 ? label + " (1 in " + stride + " is drawn)" : label,
        style,
        points(kept, Pair::claimed));
  }

  private static List<Series.Point> points(List<Pair> shown, Function<Pair, Rational> value) {
    return shown.stream()
        .map(pair -> new Series.Point(pair.place(), value.apply(pair).doubleValue()))
        .toList();
  }
}
