package org.morcheck.prover;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.morcheck.prover.ProverTest.matrix;
import static org.morcheck.prover.ProverTest.system;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import net.jqwik.api.statistics.Statistics;
import org.morcheck.checker.Proof;
import org.morcheck.checker.ProofException;
import org.morcheck.model.Analysis;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Progress;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.prover.ProvedFigures.Figure;
import org.morcheck.reference.ReferenceEngine;

/** Whatever is done to a proof, no false claim is accepted. The reference says what is false. */
class TamperingTest {
  private static final LinearSystem CONTINUOUS =
      system("-2 1;-3 -1", "1 0;0.5 2", "1 -2").withE(matrix("2 0.5;0 1"));
  private static final List<byte[]> PROOFS =
      List.of(
          Prover.create().prove(CONTINUOUS).toJson(),
          Prover.create()
              .prove(
                  system("0.5 1 0;0 0.5 0;0 0 -0.2", "0;1;0", "1 1 1").withSampleTime(Rational.ONE))
              .toJson(),
          Prover.create().prove(system("1 2;0 -3", "1;1", "1 1;0 2")).toJson(),
          Prover.create().prove(system("-1+2i", "1", "1i")).toJson());
  private static final byte[] REDUCTION =
      Prover.create()
          .prove(CONTINUOUS, system("-1", "0.3 1", "-1"), BalancedTruncation.toOrder(1))
          .toJson();
  private static final Pattern VALUE = Pattern.compile("hsv\\[(\\d+)]");

  /** A number in a proof, and the way to replace it. */
  private record Place(Rational value, Consumer<String> replace) {}

  @Property(tries = 60, seed = "15", shrinking = ShrinkingMode.OFF)
  void aClaimBesideTheTruthIsRejected(@ForAll Random dice) throws IOException {
    Map<String, Object> proof =
        JSON.std.mapFrom(dice.nextInt(3) == 0 ? REDUCTION : pick(PROOFS, dice));
    Map<String, Object> claim = keys(pick((List<?>) proof.get("claims"), dice));
    boolean above = dice.nextBoolean();
    Rational end = Rational.parse((String) claim.get(above ? "upper" : "lower"));
    Rational step = Rational.parse((above ? "1e-" : "-1e-") + dice.nextInt(60));
    claim.put(above ? "lower" : "upper", end.add(step).toString());
    claim.put(above ? "upper" : "lower", end.add(step).add(step).toString());

    assertThatThrownBy(() -> check(proof))
        .isInstanceOfSatisfying(ProofException.class, e -> assertThat(e.exitCode).isEqualTo(1));
  }

  @Property(tries = 200, seed = "15", shrinking = ShrinkingMode.OFF)
  void whatSurvivesDamageIsStillTrue(@ForAll Random dice) throws IOException {
    Map<String, Object> proof = JSON.std.mapFrom(pick(PROOFS, dice));
    List<Place> places = new ArrayList<>();
    collect(proof.get(dice.nextBoolean() ? "model" : "modelWitnesses"), unused -> {}, places);
    Place place = pick(places, dice);
    Rational small =
        Rational.parse(
            (dice.nextBoolean() ? "1e-" : "-1e-") + dice.nextInt(dice.nextBoolean() ? 20 : 120));
    Rational damaged =
        pick(
            List.of(
                Rational.ZERO,
                place.value.negate(),
                place.value.add(small),
                place.value.add(small)),
            dice);
    place.replace.accept(damaged.toString());
    // A forger would keep only the claim that he wants, and the witnesses that it needs.
    Map<String, Object> claim = keys(pick((List<?>) proof.get("claims"), dice));
    proof.put("claims", List.of(claim));
    keys(proof.get("modelWitnesses"))
        .remove(claim.get("quantity").toString().endsWith("inf") ? "gramians" : "peakGain");

    List<Figure> accepted;
    try {
      accepted = check(proof);
    } catch (ProofException refusal) {
      accepted = List.of();
    }
    Statistics.collect(accepted.isEmpty());
    Statistics.coverage(
        refused ->
            List.of(true, false)
                .forEach(kind -> refused.check(kind).percentage(share -> share > 10)));
    for (Figure figure : accepted) {
      Rational truth = truth(model(proof), figure.quantity());
      Rational doubt = Rational.parse("1e-45");
      assertThat(truth)
          .as(figure.quantity())
          .isBetween(figure.lower().subtract(doubt), figure.upper().add(doubt));
    }
  }

  @Tag("long")
  @Property(tries = 5000, seed = "16", shrinking = ShrinkingMode.OFF)
  void soItIsInALongCampaign(@ForAll Random dice) throws IOException {
    aClaimBesideTheTruthIsRejected(dice);
    whatSurvivesDamageIsStillTrue(dice);
  }

  private static List<Figure> check(Map<String, Object> proof) throws IOException {
    return ProvedFigures.check(new Proof(JSON.std.asBytes(proof)), Progress.NONE).figures();
  }

  private static Rational truth(LinearSystem system, String quantity) {
    Analysis analysis = ReferenceEngine.withDigits(50).analyze(system);
    Matcher value = VALUE.matcher(quantity);
    if (value.matches()) {
      return analysis.hankelValues().values().get(Integer.parseInt(value.group(1)) - 1);
    }
    return switch (quantity) {
      case "h2" -> analysis.h2Norm();
      case "hinf" -> analysis.hinfNorm();
      case "linf" -> analysis.peakGain().gain();
      default -> Rational.of(analysis.split().unstable().states(), 1);
    };
  }

  private static LinearSystem model(Map<String, Object> proof) {
    Map<String, Object> model = keys(proof.get("model"));
    Function<String, Matrix> read =
        key -> {
          List<?> rows = (List<?>) model.get(key);
          return Matrix.of(
              rows.size(),
              ((List<?>) rows.get(0)).size(),
              (i, j) -> new Scalar(entry(rows, i, j), entry(model.get(key + "i"), i, j)));
        };
    LinearSystem system =
        LinearSystem.of(read.apply("A"), read.apply("B"), read.apply("C"), read.apply("D"))
            .withSampleTime(Rational.parse((String) proof.get("dt")));
    return model.containsKey("E") ? system.withE(read.apply("E")) : system;
  }

  private static Rational entry(Object rows, int i, int j) {
    return rows == null
        ? Rational.ZERO
        : Rational.parse((String) ((List<?>) ((List<?>) rows).get(i)).get(j));
  }

  @SuppressWarnings("unchecked")
  private static void collect(Object tree, Consumer<String> replace, List<Place> places) {
    if (tree instanceof String number) {
      places.add(new Place(Rational.parse(number), replace));
    } else if (tree instanceof Map<?, ?>) {
      keys(tree).forEach((key, value) -> collect(value, text -> keys(tree).put(key, text), places));
    } else if (tree instanceof List<?> items) {
      for (int i = 0; i < items.size(); i++) {
        int index = i;
        collect(items.get(i), text -> ((List<Object>) items).set(index, text), places);
      }
    }
  }

  @SuppressWarnings("unchecked")
  private static Map<String, Object> keys(Object tree) {
    return (Map<String, Object>) tree;
  }

  private static <T> T pick(List<T> items, Random dice) {
    return items.get(dice.nextInt(items.size()));
  }
}
