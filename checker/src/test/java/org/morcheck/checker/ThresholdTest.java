package org.morcheck.checker;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The stored proofs have witnesses of three digits, so that every term of every check matters. Each
 * radius, bound and X in them is within 1e-8 of the least that docs/proofs.md allows, and each
 * claim equals its fact; a second checker, written from that page in Python's fractions, found
 * them. So a checker that asks for more refuses them, and one that asks for less lets a nudge pass.
 */
class ThresholdTest {
  private static final BigDecimal DOWN = new BigDecimal("0.999999");
  private static final BigDecimal UP = new BigDecimal("1.000001");

  private record Nudge(String place, Map<String, Object> owner, String key, Object value) {}

  @ParameterizedTest
  @ValueSource(strings = {"continuous", "discrete-complex", "all-pass"})
  void establishesExactlyTheStoredFacts(String name) {
    Proof proof = Documents.read(Documents.stored(name));
    Node numbers = new Node("", Map.of(), List.of());
    for (Proof.Claim claim : proof.check((done, due) -> {})) {
      Enclosure fact = proof.fact(claim.quantity());
      assertThat(fact.lower().compare(numbers.number(claim.lower()))).as(claim.quantity()).isZero();
      assertThat(fact.upper().compare(numbers.number(claim.upper()))).as(claim.quantity()).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"continuous", "discrete-complex", "all-pass"})
  void rejectsJustBeyondEachThreshold(String name) throws IOException {
    Map<String, Object> proof = JSON.std.mapFrom(Documents.stored(name));
    List<Nudge> nudges = new ArrayList<>();
    collect("proof", proof, nudges);
    assertThat(nudges).hasSizeGreaterThan(5);
    for (Nudge nudge : nudges) {
      Object before = nudge.owner.put(nudge.key, nudge.value);
      Map<String, Object> shorter = new HashMap<>(proof);
      shorter.keySet().removeIf(key -> key.endsWith("Witnesses") && !nudge.place.contains(key));
      assertThat(Documents.outcome(Documents.text(shorter)))
          .as("%s of %s", nudge.key, nudge.place)
          .startsWith("1 Rejected at " + nudge.place.replace(".steps", ""));
      nudge.owner.put(nudge.key, before);
    }
  }

  @SuppressWarnings("unchecked")
  private static void collect(String place, Object tree, List<Nudge> nudges) {
    if (tree instanceof List<?> items) {
      items.forEach(item -> collect(place, item, nudges));
    } else if (tree instanceof Map<?, ?> keys) {
      Map<String, Object> owner = (Map<String, Object>) keys;
      owner.forEach(
          (key, value) -> {
            collect(place + "." + key, value, nudges);
            Object bolder = bolder(place.substring(place.lastIndexOf('.') + 1) + "." + key, value);
            if (bolder != null) {
              nudges.add(new Nudge(place, owner, key, bolder));
            }
          });
    }
  }

  /**
   * Each change makes the facts narrower, so that no claim, but only its own check, can stop it.
   */
  private static Object bolder(String key, Object value) {
    return switch (key) {
      case "h2.lower", "peakGain.gain", "leastGain.level" -> scaled(value, UP);
      case "h2.upper",
          "peakGain.level",
          "leastGain.gain",
          "gramians.radius",
          "steps.radius",
          "controllability.X",
          "observability.X" ->
          scaled(value, DOWN);
      default -> null;
    };
  }

  private static Object scaled(Object value, BigDecimal factor) {
    return value instanceof List<?> items
        ? items.stream().map(item -> scaled(item, factor)).toList()
        : new BigDecimal((String) value).multiply(factor).toString();
  }
}
