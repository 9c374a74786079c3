package org.morcheck.reports.internal.chart;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.morcheck.model.Rational;

/** An axis fitted to its data: round end points, round ticks, and the map to pixels. */
final class Scale {
  private final boolean logarithmic;
  private final double step;
  private final long firstTick;
  private final long lastTick;
  private final double fromPixel;
  private final double toPixel;

  Scale(Axis axis, double[] values, int intervals, double fromPixel, double toPixel) {
    logarithmic = axis.logarithmic();
    this.fromPixel = fromPixel;
    this.toPixel = toPixel;
    double low = Arrays.stream(values).map(this::position).min().orElse(0);
    double high = Arrays.stream(values).map(this::position).max().orElse(1);
    if (high - low <= 1e-9 * Math.abs(high)) {
      double padding = logarithmic || high == 0 ? 0.5 : Math.abs(high) / 2;
      low -= padding;
      high += padding;
    }
    boolean whole =
        logarithmic || Arrays.stream(values).allMatch(value -> value == Math.rint(value));
    step = Math.max(whole ? 1 : 0, roundUp((high - low) / intervals));
    firstTick = (long) Math.floor(low / step + 1e-9);
    lastTick = Math.max(firstTick + 1, (long) Math.ceil(high / step - 1e-9));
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
    return pixelOfTick(position(value) / step);
  }

  private String pixelOfTick(double tick) {
    double pixel = fromPixel + (toPixel - fromPixel) * (tick - firstTick) / (lastTick - firstTick);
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
    List<Map<String, String>> ticks = new ArrayList<>();
    for (long tick = firstTick; tick <= lastTick; tick++) {
      String value = label(tick * step);
      ticks.add(
          Map.of(
              "at",
              pixelOfTick((double) tick),
              "text",
              logarithmic ? "10" : value,
              "exponent",
              logarithmic ? value : ""));
    }
    return ticks;
  }
}
