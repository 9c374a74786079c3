package org.morcheck.reports.internal.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.morcheck.fast.FastEngine;
import org.morcheck.model.Analysis;
import org.morcheck.model.Gramians;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.oracle.Gallery;
import org.morcheck.properties.spi.Figures;
import org.morcheck.reports.internal.chart.Axis;
import org.morcheck.reports.internal.chart.Series;

/** The study of how far down Hankel singular values can be computed in double. */
record SmallValues(Studies settings) {
  private static final String VALUES = "values";
  private static final String DIGITS = CustomStudy.DIGITS;
  private static final String TRUTH = "truth";
  private static final String PRODUCT = "from eig(PQ)";
  private static final String FACTORS = "from gramian factors";
  private static final String FLOOR = "floor that the fast engine reports";
  private static final int REFERENCE_DIGITS = 48;
  private static final int USEFUL_DIGITS = 3;

  private int states() {
    return settings.quick() ? 16 : 30;
  }

  Study study() {
    Axis index = Axis.linear("index");
    return new Study(
        new Study.Brief(
            "small-hankel-values",
            "Small Hankel singular values",
            "The values of gallery:heat-rod-"
                + states()
                + " are computed in double in two ways: as square"
                + " roots of the eigenvalues of the product PQ of the gramians, and as singular values of"
                + " the product of their factors, which is how the fast engine does it.",
            gauge().describe("double")),
        List.of(
            new Plot(
                VALUES,
                "Hankel singular values of a heat rod",
                index,
                Axis.log("value"),
                Map.of(
                    TRUTH, Series.Style.LINE,
                    PRODUCT, Series.Style.CROSSES,
                    FACTORS, Series.Style.RINGS,
                    FLOOR, Series.Style.GUIDE)),
            Plot.ofDigits(DIGITS, "Correct digits of each value", index)),
        List.of(new Task("all values", this::readings)),
        curves ->
            List.of(
                "Of "
                    + states()
                    + " values, eig(PQ) gets "
                    + curves.countReaching(DIGITS, PRODUCT, USEFUL_DIGITS)
                    + " right to "
                    + USEFUL_DIGITS
                    + " digits, and the factors get "
                    + curves.countReaching(DIGITS, FACTORS, USEFUL_DIGITS)
                    + ". The product holds the squares of the values, so a rounding error in it hides twice as"
                    + " many decades.",
                "The true values run "
                    + curves.range(VALUES, TRUTH)
                    + ". The fast engine vouches for none under "
                    + curves.least(VALUES, FLOOR)
                    + "."));
  }

  private Gauge gauge() {
    return new Gauge(REFERENCE_DIGITS, Optional.empty(), settings.seed());
  }

  private List<Reading> readings() {
    LinearSystem rod = Gallery.get("heat-rod-" + states());
    String input = Checksum.of(rod);
    Analysis fast = FastEngine.create().analyze(rod);
    List<Rational> truth = gauge().reference().analyze(rod).hankelValues().values();
    Map<String, List<Rational>> curves = new LinkedHashMap<>();
    curves.put(FACTORS, fast.hankelValues().values());
    Gramians gramians = fast.gramians();
    curves.put(
        PRODUCT, GramianProduct.values(gramians.controllability(), gramians.observability()));
    curves.put(TRUTH, truth);
    curves.put(FLOOR, Collections.nCopies(truth.size(), fast.hankelValues().floor()));
    List<Reading> readings = new ArrayList<>();
    curves.forEach(
        (label, values) -> {
          for (int index = 0; index < truth.size(); index++) {
            Rational value = values.get(index);
            Rational exact = truth.get(index);
            readings.add(
                new Reading.Slot(VALUES, label, index + 1, input).measure(value::doubleValue));
            if (label.equals(PRODUCT) || label.equals(FACTORS)) {
              readings.add(
                  new Reading.Slot(DIGITS, label, index + 1, input)
                      .measure(() -> gauge().correctDigits(Figures.distance(value, exact), exact)));
            }
          }
        });
    return readings;
  }
}
