package org.morcheck.reports.internal.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.morcheck.model.Analysis;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.hankel.HankelApproximation;
import org.morcheck.model.hankel.HankelDetails;
import org.morcheck.oracle.Gallery;
import org.morcheck.oracle.spi.Doubles;
import org.morcheck.properties.spi.Figures;
import org.morcheck.properties.spi.Frequencies;
import org.morcheck.reports.internal.chart.Axis;
import org.morcheck.reports.internal.chart.Series;
import org.morcheck.reports.spi.Sweep;

/** The study of the four classical analog low-pass filters. */
record FilterStudy(Studies settings) {
  private static final String VALUES = "values";
  private static final String DIGITS = CustomStudy.DIGITS;
  private static final String LIMIT = "limit";
  private static final String HNA = "hna";
  private static final String BT = "bt";
  private static final String LEVEL = "first dropped value";
  private static final Band AROUND_CUT_OFF = new Band(0.1, 10);

  /** The ripples crowd together here. */
  private static final Band AT_CUT_OFF = new Band(0.8, 1.25);

  private static final List<Filter> FILTERS =
      List.of(
          new Filter("butterworth", "Butterworth", 8),
          new Filter("chebyshev2", "Chebyshev 2", 8),
          new Filter("chebyshev1", "Chebyshev 1", 10),
          new Filter("elliptic", "Elliptic", 10));

  private record Filter(String family, String title, int order) {}

  private int states() {
    return settings.quick() ? 4 : 20;
  }

  private int orderOf(Filter filter) {
    return settings.quick() ? 2 : filter.order();
  }

  Study study() {
    List<Plot> plots = new ArrayList<>();

    List<Task> tasks = new ArrayList<>();
    for (Filter filter : FILTERS) {
      plots.add(
          new Plot(
              filter.family(),
              filter.title() + " filter, reduced to order " + orderOf(filter),
              Axis.log("frequency"),
              Axis.ofAmounts("gain of the error"),
              Map.of(HNA, Series.Style.LINE, BT, Series.Style.DASHED, LEVEL, Series.Style.GUIDE)));
      Lazy<LinearSystem> system =
          new Lazy<>(() -> Doubles.round(Gallery.get(filter.family() + "-" + states())));
      tasks.add(new Task(filter.family(), () -> curves(filter, system.get())));
      tasks.addAll(
          Task.each(
              filter.family(),
              Sweep.ORDER.values(settings.quick() ? "2" : "2:18:2"),
              order -> digits(filter, system.get(), (int) order)));
    }
    plots.add(Plot.ofDigits(DIGITS, "Digits that hna keeps in double", Axis.of(Sweep.ORDER)));
    plots.add(Plot.ofDigits(LIMIT, "Digits that the data determine", Axis.of(Sweep.ORDER)));
    plots.add(
        Plot.of(VALUES, "Hankel singular values", Axis.linear("index"), Axis.linear("value")));
    return new Study(
        new Study.Brief(
            "analog-filters",
            "The four analog filters",
            "Low-pass prototypes of order "
                + states()
                + " with cut-off 1: Butterworth, Chebyshev 2 with a"
                + " stop-band gain of 0.1, Chebyshev 1 with a pass band down to 0.9, and elliptic with"
                + " ripples of 0.01. Their values come in tight clusters, which makes them hard in double."
                + " The error curves are samples; hna has the optimal feedthrough.",
            settings.gauge().describe("double")),
        plots,
        tasks,
        FilterStudy::findings);
  }

  private List<Reading> digits(Filter filter, LinearSystem system, int order) {
    Comparison comparison =
        Comparison.of(system, HankelApproximation.toOrder(order), settings.gauge());
    return List.of(
        comparison.digits(DIGITS, Contender.fast(filter.title()), order),
        comparison.limit(LIMIT, filter.title(), order));
  }

  private static List<String> findings(Curves curves) {
    List<String> findings = new ArrayList<>();
    for (Filter filter : FILTERS) {
      findings.add(
          filter.title()
              + ": the sampled error peaks at "
              + curves.greatest(filter.family(), HNA)
              + " for hna and at "
              + curves.greatest(filter.family(), BT)
              + " for bt; no model can get under "
              + curves.least(filter.family(), LEVEL)
              + ". Reduced by hna in double, "
              + curves.kept(DIGITS, filter.title(), LIMIT, filter.title()));
    }
    return findings;
  }

  private List<Reading> curves(Filter filter, LinearSystem system) {
    Engine reference = settings.gauge().reference();
    String input = Checksum.of(system);
    Reduction optimal = reference.reduce(system, HankelApproximation.toOrder(orderOf(filter)));
    HankelDetails details = optimal.details(HankelDetails.class);
    List<Reading> readings = new ArrayList<>();
    List<Rational> values = details.hankelValues().values();
    for (int index = 0; index < values.size(); index++) {
      readings.add(
          new Reading.Slot(VALUES, filter.title(), index + 1, input)
              .measure(values.get(index)::doubleValue));
    }
    Analysis original = reference.analyze(system);
    TreeSet<Rational> grid = new TreeSet<>(AROUND_CUT_OFF.spaced(settings.quick() ? 12 : 160));
    grid.addAll(AT_CUT_OFF.spaced(settings.quick() ? 2 : 100));
    grid.addAll(Frequencies.around(original.poles(), system));
    List<Rational> frequencies =
        List.copyOf(
            grid.subSet(
                Rational.of(AROUND_CUT_OFF.low()), true, Rational.of(AROUND_CUT_OFF.high()), true));
    List<Matrix> response = original.frequencyResponse(frequencies);
    Map<String, LinearSystem> models = new LinkedHashMap<>();
    models.put(HNA, optimal.model());
    models.put(BT, reference.reduce(system, BalancedTruncation.toOrder(orderOf(filter))).model());
    models.forEach(
        (label, model) -> {
          List<Matrix> reduced = reference.analyze(model).frequencyResponse(frequencies);
          for (int index = 0; index < frequencies.size(); index++) {
            readings.add(
                new Reading.Slot(
                        filter.family(), label, frequencies.get(index).doubleValue(), input)
                    .measure(
                        Figures.distance(response.get(index), reduced.get(index))::doubleValue));
          }
        });
    for (double end : new double[] {AROUND_CUT_OFF.low(), AROUND_CUT_OFF.high()}) {
      readings.add(
          new Reading.Slot(filter.family(), LEVEL, end, input)
              .measure(details.level()::doubleValue));
    }
    return readings;
  }
}
