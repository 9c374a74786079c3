package org.morcheck.reports.internal.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ChartTest {
  @Test
  void aLogarithmicAxisRunsOverWholeDecades() {
    Scale scale = new Scale(Axis.log("x"), new double[] {2e-3, 70}, 6, 0, 500);
    assertThat(scale.ticks())
        .extracting(tick -> tick.get("exponent"))
        .containsExactly("−3", "−2", "−1", "0", "1", "2");
    assertThat(scale.pixel(0.1)).isEqualTo("200.0");
  }

  @Test
  void anAxisOfAmountsStartsAtZero() {
    Scale scale = new Scale(Axis.ofAmounts("digits"), new double[] {14.5, 15.5}, 8, 0, 160);
    assertThat(scale.pixel(0)).isEqualTo("0.0");
    assertThat(scale.pixel(15)).isEqualTo("150.0");
  }

  @Test
  void noTwoOfManyCurvesLookAlike() {
    List<Series> curves =
        IntStream.range(0, 24)
            .mapToObj(
                index ->
                    new Series(
                        "curve " + index,
                        Series.Style.LINE_WITH_DOTS,
                        List.of(new Series.Point(1, 1))))
            .toList();
    String svg = new Chart("title", Axis.linear("x"), Axis.linear("y"), curves).toSvg();
    // The last marker of each path, with its colour.
    Pattern look = Pattern.compile("m[^M\"]*\" fill=\"none\" stroke=\"#\\w+");
    assertThat(look.matcher(svg).results().map(match -> match.group()))
        .hasSize(24)
        .doesNotHaveDuplicates();
  }
}
