package org.morcheck.reports.internal.chart;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.morcheck.model.Rational;

/** An axis fitted to its data: round end points, round ticks, and the map to pixels. */
final class Scale {
  /** A figure that misses a round one by this little does not cost another tick. */
  private static final double SLACK = 1e-9;

  /** Up to so many decades there is room for lines at 2, 3, …, 9 times a power of ten. */
  private static final int FEW_DECADES = 4;

  private final boolean logarithmic;
  private final double step;
  private final double start;
  private final double end;
  private final double fromPixel;
  private final double toPixel;

  Scale(Axis axis, double[] values, int intervals, double fromPixel, double toPixel) {
    logarithmic = axis.logarithmic();
    this.fromPixel = fromPixel;
    this.toPixel = toPixel;
    double low = Arrays.stream(values).map(this::position).min().orElse(0);
    double high = Arrays.stream(values).map(this::position).max().orElse(1);
    if (axis.fromZero()) {
      low = Math.min(0, low);
      high = high > low ? high : 1;
    } else if (high - low <= SLACK * Math.abs(high)) {
      double padding = logarithmic || high == 0 ? 0.5 : Math.abs(high) / 2;
      low -= padding;
      high += padding;
    }
    if (logarithmic) {
      start = Math.floor(low + SLACK);
      end = Math.max(start + 1, Math.ceil(high - SLACK));
      double decades = Math.ceil((end - start) / intervals);
      step = decades <= 3 ? decades : roundUp(decades);
    } else {
      boolean whole = Arrays.stream(values).allMatch(value -> value == Math.rint(value));
      step = Math.max(whole ? 1 : 0, roundUp((high - low) / intervals));
      start = step * Math.floor(low / step + SLACK);
      end = Math.max(start + step, step * Math.ceil(high / step - SLACK));
    }
  }

  /** Returns the least of 1, 2 or 5 times a power of ten that reaches the value. */
  private static double roundUp(double value) {
    double power = StrictMath.pow(10, Math.floor(StrictMath.log10(value)));
    return DoubleStream.of(1, 2, 5, 10)
        .map(factor -> factor * power)
        .filter(round -> round >= value)
        .findFirst()
        .orElse(10 * power);
  }

  private double position(double value) {
    return logarithmic ? StrictMath.log10(value) : value;
  }

  String pixel(double value) {
    return pixelAt(position(value));
  }

  private String pixelAt(double position) {
    double pixel = fromPixel + (toPixel - fromPixel) * (position - start) / (end - start);
    return String.format(Locale.ROOT, "%.1f", pixel);
  }

  private static String label(double value) {
    BigDecimal round = BigDecimal.valueOf(value).round(new MathContext(10)).stripTrailingZeros();
    String plain = round.toPlainString();
    String scientific = Rational.of(round).toString(10);
    String text = plain.length() <= Math.max(6, scientific.length()) ? plain : scientific;
    return text.replace('-', '−');
  }

  List<Map<String, String>> ticks() {
    long first = logarithmic ? (long) Math.ceil(start / step) : Math.round(start / step);
    long last = logarithmic ? (long) Math.floor(end / step) : Math.round(end / step);
    return LongStream.rangeClosed(first, last)
        .mapToObj(
            tick ->
                Map.of(
                    "at", pixelAt(tick * step),
                    "text", logarithmic ? "10" : label(tick * step),
                    "exponent", logarithmic ? label(tick * step) : ""))
        .toList();
  }

  /** Returns the pixels of the lines that have no label. */
  List<String> minorTicks() {
    if (!logarithmic || end - start > FEW_DECADES) {
      return List.of();
    }
    return IntStream.range((int) start, (int) end)
        .boxed()
        .flatMap(
            decade ->
                IntStream.range(2, 10).mapToObj(digit -> pixelAt(decade + StrictMath.log10(digit))))
        .toList();
  }
}
