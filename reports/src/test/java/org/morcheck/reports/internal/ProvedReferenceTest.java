package org.morcheck.reports.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import org.morcheck.model.Analysis;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.oracle.Scope;
import org.morcheck.prover.ProvedFigures;
import org.morcheck.prover.ProvedFigures.Figure;
import org.morcheck.prover.Prover;
import org.morcheck.reference.ReferenceEngine;

/** The checker, which shares no code with the reference, confirms its figures. */
class ProvedReferenceTest {
  @Provide
  Arbitrary<LinearSystem> systems() {
    return Scope.everything().maxStates(6).systems();
  }

  @Property(tries = 25, seed = "15")
  void theFiguresLieInNarrowEnclosures(@ForAll("systems") LinearSystem system) {
    Analysis reference = ReferenceEngine.withDigits(40).analyze(system);
    ProvedFigures proof = Prover.create().prove(system);
    if (reference.poles().size() < system.states() || reference.hasBoundaryPole()) {
      assertThat(proof.get("hinf")).isEmpty();
      return;
    }
    long unstable =
        reference.poles().stream()
            .filter(
                pole ->
                    system.isDiscrete()
                        ? pole.absSquared().compareTo(Rational.ONE) > 0
                        : pole.real().signum() > 0)
            .count();
    assertConfirmed(proof, "unstablePoles", Rational.of(unstable, 1));
    assertConfirmed(proof, unstable == 0 ? "hinf" : "linf", reference.peakGain().gain());
    if (unstable == 0) {
      if (!reference.h2Norm().isInfinite()) {
        assertConfirmed(proof, "h2", reference.h2Norm());
      }
      List<Rational> values = reference.hankelValues().values();
      Rational least = reference.hankelNorm().multiply(Rational.parse("1e-20"));
      for (int k = 1; k <= values.size() && values.get(k - 1).compareTo(least) > 0; k++) {
        assertConfirmed(proof, "hsv[" + k + "]", values.get(k - 1));
      }
    }
  }

  @Tag("long")
  @Property(tries = 1000, seed = "16")
  void soTheyDoInALongCampaign(@ForAll("systems") LinearSystem system) {
    theFiguresLieInNarrowEnclosures(system);
  }

  private static void assertConfirmed(ProvedFigures proof, String quantity, Rational value) {
    assertThat(proof.get(quantity)).as("%s, with %s", quantity, proof.unproved()).isPresent();
    Figure figure = proof.get(quantity).orElseThrow();
    Rational rounding = value.multiply(Rational.parse("1e-38"));
    assertThat(value)
        .as(quantity)
        .isBetween(figure.lower().subtract(rounding), figure.upper().add(rounding));
    assertThat(figure.upper().subtract(figure.lower()))
        .isLessThanOrEqualTo(value.multiply(Rational.parse("1e-15")));
  }
}
