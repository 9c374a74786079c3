package org.morcheck.reports.internal.site;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.morcheck.fast.FastEngine;
import org.morcheck.model.Analysis;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Request;
import org.morcheck.model.Scalar;
import org.morcheck.model.hankel.HankelApproximation;
import org.morcheck.model.hankel.HankelDetails;
import org.morcheck.oracle.Gallery;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.spi.Figures;
import org.morcheck.properties.spi.Systems;
import org.morcheck.prover.ProvedFigures.Figure;
import org.morcheck.reference.ReferenceEngine;
import org.morcheck.reports.internal.misprints.Source;
import org.morcheck.reports.internal.page.Block;
import org.morcheck.reports.internal.page.Line;
import org.morcheck.reports.internal.page.Page;
import org.morcheck.reports.internal.study.Checksum;
import org.morcheck.reports.spi.Provenance;

/** Published figures and closed forms, beside what both engines compute. */
final class KnownAnswers {
  private static final int REFERENCE_DIGITS = 20;
  private static final int SHOWN_DIGITS = 10;
  private static final String TABLE = Source.HANKEL.citation() + ", Table 2";

  private KnownAnswers() {}

  /**
   * A quantity, with its value to as many digits as are known.
   *
   * @param ceiling for a peak, which may be printed too low: the bound that the theory puts on it
   * @param claim the quantity's name in one of the example's proofs, if it has one
   */
  private record Known(String quantity, String value, Optional<Rational> ceiling, String claim) {
    Known(String quantity, String value) {
      this(quantity, value, "");
    }

    Known(String quantity, String value, String claim) {
      this(quantity, value, Optional.empty(), claim);
    }

    Verdict judge(Rational figure) {
      if (matches(figure)) {
        return Verdict.HOLDS;
      }
      return ceiling
              .filter(
                  bound ->
                      figure.compareTo(Rational.parse(value)) > 0 && figure.compareTo(bound) <= 0)
              .isPresent()
          ? Verdict.UNDECIDED
          : Verdict.VIOLATED;
    }

    /**
     * Settles a peak that is printed too low, if even the next figure up is under the proved one.
     */
    Optional<String> refutation(Figure proved) {
      BigDecimal printed = new BigDecimal(value);
      return Optional.of(
              "It is proved that the %s of the reference's model lies between %s and %s, so the printed %s is too low for it."
                  .formatted(quantity, proved.lower(), proved.upper(), value))
          .filter(
              sentence -> Rational.of(printed.add(printed.ulp())).compareTo(proved.lower()) < 0);
    }

    /** A table may round or cut its last digit. */
    private boolean matches(Rational figure) {
      BigDecimal printed = new BigDecimal(value);
      return Figures.distance(figure, Rational.of(printed)).compareTo(Rational.of(printed.ulp()))
          < 0;
    }
  }

  private record Example(
      String title,
      String source,
      LinearSystem system,
      List<Known> known,
      BiFunction<Engine, LinearSystem, List<Rational>> figures,
      Supplier<List<ProofNote>> proofs) {}

  private record Computed(
      Example example, List<Rational> reference, List<Rational> fast, List<ProofNote> proofs) {}

  static Chapter chapter(Settings settings) {
    List<Example> examples = new ArrayList<>(List.of(fir(), secondOrder()));
    examples.add(filter("butterworth", "Butterworth", 8, "0.0384 0.0390 0.0517 0.0389 0.0384"));
    if (!settings.studies().quick()) {
      examples.add(filter("chebyshev2", "Chebyshev 2", 8, "0.0506 0.5987 0.6008 0.1008 0.1010"));
      examples.add(filter("chebyshev1", "Chebyshev 1", 10, "0.3374 0.5030 0.9839 0.4113 0.2988"));
      examples.add(filter("elliptic", "Elliptic", 10, "0.2458 0.3492 0.7909 0.2700 0.2441"));
    }
    List<Computed> computed =
        settings
            .jobs()
            .map(
                "Known answers",
                examples,
                example ->
                    new Computed(
                        example,
                        example
                            .figures()
                            .apply(ReferenceEngine.withDigits(REFERENCE_DIGITS), example.system()),
                        example.figures().apply(FastEngine.create(), example.system()),
                        example.proofs().get()));
    Page page =
        new Page("answers", "Known answers")
            .paragraph(
                "A figure agrees if it is within one unit of the last digit that is known. A printed H∞ error can be"
                    + " too low, since a sweep of frequencies may step over the peak. Ours is a gain that the error does"
                    + " reach, so a higher one is listed, and is no fault while it stays under the refined bound."
                    + " A figure of the reference is marked as proved if the checker has enclosed it to 15 digits, in exact arithmetic.");
    List<Verdict> verdicts = new ArrayList<>();
    computed.forEach(
        result -> verdicts.addAll(add(page, result, settings.replay("report --only answers"))));
    int differing = Collections.frequency(verdicts, Verdict.UNDECIDED);
    return Chapter.of(
        page,
        "Both engines reproduce "
            + Collections.frequency(verdicts, Verdict.HOLDS)
            + " of "
            + verdicts.size()
            + " known figures"
            + (differing == 0
                ? "."
                : "; "
                    + differing
                    + " printed H∞ errors of filters lie under the peak that both find."),
        !verdicts.contains(Verdict.VIOLATED));
  }

  private static List<Verdict> add(Page page, Computed computed, Provenance provenance) {
    Example example = computed.example();
    List<Verdict> verdicts = new ArrayList<>();
    List<List<Line>> rows = new ArrayList<>();
    List<String> refutations = new ArrayList<>();
    for (int index = 0; index < example.known().size(); index++) {
      Known known = example.known().get(index);
      Rational reference = computed.reference().get(index);
      Rational fast = computed.fast().get(index);
      Verdict verdict = known.judge(reference).and(known.judge(fast));
      verdicts.add(verdict);
      Optional<ProofNote> proof =
          computed.proofs().stream()
              .filter(note -> note.confirms(known.claim(), reference))
              .findFirst();
      if (verdict == Verdict.UNDECIDED) {
        proof
            .flatMap(note -> note.figures().get(known.claim()))
            .flatMap(known::refutation)
            .ifPresent(refutations::add);
      }
      rows.add(
          Block.Table.row(
              known.quantity(),
              known.value(),
              reference.toString(SHOWN_DIGITS),
              fast.toString(SHOWN_DIGITS),
              Line.EMPTY.marked(
                  verdict,
                  switch (verdict) {
                    case HOLDS -> "agrees";
                    case UNDECIDED -> "printed lower";
                    case VIOLATED -> "differs";
                  }),
              proof.isPresent() ? Line.EMPTY.marked(Verdict.HOLDS, "proved") : ""));
    }
    page.heading(example.title())
        .table(List.of("Quantity", "Known", "Reference", "Fast", "Outcome", "Proof"), rows);
    refutations.forEach(page::paragraph);
    computed.proofs().forEach(proof -> page.paragraph(Line.of("Proof: ").and(proof.commands())));
    page.note(
        Line.of(example.source() + ". ")
            .and(
                Line.note(
                    provenance,
                    "double, and the reference at " + REFERENCE_DIGITS + " digits",
                    Checksum.of(example.system()))));
    return verdicts;
  }

  private static Example fir() {
    return new Example(
        "H(z) = (z² + 1)/z³",
        Source.HANKEL.citation() + ", whose example has closed forms",
        Gallery.get("fir-example"),
        List.of(
            new Known("σ₁ = (√5 + 1)/2", "1.618033989", "hsv[1]"),
            new Known("σ₂ = 1", "1.000000000", "hsv[2]"),
            new Known("σ₃ = (√5 − 1)/2", "0.618033989", "hsv[3]"),
            new Known("Pole √σ₃ of the optimal model of order 2", "0.786151378"),
            new Known("σ₁ after truncation to order 2", "1.4635255", "hsvReduced[1]"),
            new Known("σ₂ after truncation to order 2", "0.6545085", "hsvReduced[2]"),
            new Known("σ₁ after truncation to order 1", "1.1708204", "hsvReduced[1]")),
        (engine, system) -> {
          Function<Request, Analysis> reduced =
              request -> engine.analyze(engine.reduce(system, request).model());
          List<Rational> figures = new ArrayList<>(engine.analyze(system).hankelValues().values());
          figures.add(reduced.apply(HankelApproximation.toOrder(2)).poles().get(1).real());
          figures.addAll(reduced.apply(BalancedTruncation.toOrder(2)).hankelValues().values());
          figures.add(reduced.apply(BalancedTruncation.toOrder(1)).hankelNorm());
          return figures;
        },
        () ->
            Stream.of(2, 1)
                .map(
                    order ->
                        ProofNote.ofReduction(
                            "fir-example",
                            Gallery.get("fir-example"),
                            BalancedTruncation.toOrder(order),
                            REFERENCE_DIGITS))
                .toList());
  }

  private static Example secondOrder() {
    return new Example(
        "The canonical form with σ = (1, 1/2)",
        Source.HANKEL.citation() + ", which gives the optimal model of order 1 in closed form",
        Gallery.get("canonical-2"),
        List.of(
            new Known("Â = (σ₂ − σ₁)/(2σ₁(σ₁ + σ₂))", "-0.166666667"),
            new Known("ĈB̂ = (σ₁ − σ₂)/(σ₁ + σ₂)", "0.333333333"),
            new Known("D̂ = σ₂", "0.500000000")),
        (engine, system) -> {
          LinearSystem model = engine.reduce(system, HankelApproximation.toOrder(1)).model();
          return Stream.of(
                  model.a().get(0, 0),
                  model.c().get(0, 0).multiply(model.b().get(0, 0)),
                  model.d().get(0, 0))
              .map(Scalar::real)
              .toList();
        },
        List::of);
  }

  private static Example filter(String family, String title, int order, String printed) {
    String[] values = printed.split(" ", -1);
    return new Example(
        title + " filter, from order 20 to " + order,
        TABLE,
        Gallery.get(family + "-20"),
        List.of(
            new Known("Constant term", values[4]),
            new Known("Hankel error σₖ₊₁", values[0], "hsv[" + (order + 1) + "]"),
            new Known("Refined bound", values[1]),
            new Known("Tail", values[2], "errorBound"),
            new Known("H∞ error", values[3], Optional.of(Rational.parse(values[1])), "hinfError")),
        (engine, system) -> {
          Reduction reduction = engine.reduce(system, HankelApproximation.toOrder(order));
          HankelDetails details = reduction.details(HankelDetails.class);
          return List.of(
              reduction.model().d().get(0, 0).real(),
              details.level(),
              details.refinedBound().orElseThrow(),
              details.errorBound(),
              ReferenceEngine.withDigits(REFERENCE_DIGITS)
                  .analyze(Systems.difference(system, reduction.model()))
                  .peakGain()
                  .gain());
        },
        () ->
            List.of(
                ProofNote.ofReduction(
                    family + "-20",
                    Gallery.get(family + "-20"),
                    HankelApproximation.toOrder(order),
                    REFERENCE_DIGITS)));
  }
}
