package org.morcheck.reports.internal.misprints;

import static org.morcheck.reports.internal.misprints.Misprint.REFERENCE;

import java.util.List;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Realizations;
import org.morcheck.model.Scalar;

/** The gaps in the theorem that every reduced SISO model is a truncation. */
final class TruncationMisprints {
  private static final List<Scalar> POLES = List.of(Scalar.of(-1), Scalar.of(-2));

  private TruncationMisprints() {}

  static List<Misprint> all() {
    return List.of(
        new Misprint(
            "A shared pole that is a zero of the error",
            Source.TRUNCATION,
            "The proof of Theorem 23 takes k points for one side and the shared poles for the other. It assumes that no zero of the error's numerator is a shared pole. Where one is, that side needs an invariant subspace too.",
            "H = 1/(s + 1) + 1/(s + 2) and its modal truncation Ĥ = 1/(s + 1), so k = 1.",
            TruncationMisprints::sharedPole),
        new Misprint(
            "Real systems may need complex bases",
            Source.TRUNCATION,
            "The print does not say that Z and V can be complex when both systems are real. They are, if the zeros of the error cannot be split without parting conjugates.",
            "H = 1/((s + 1)(s + 2)) and Ĥ = −1/(s + 3), which agree at −2 ± i only.",
            TruncationMisprints::complexBases));
  }

  private static Evidence sharedPole() {
    LinearSystem system = Realizations.ofRoots(List.of(Scalar.of(-1.5)), POLES, Scalar.of(2));
    LinearSystem reduced = Realizations.ofRoots(List.of(), POLES.subList(0, 1), Scalar.ONE);
    int points = REFERENCE.truncation().embed(system, reduced).points().size();
    return Evidence.ofClaim(system, "Points where Ĥ interpolates H", 1, 0, points);
  }

  private static Evidence complexBases() {
    LinearSystem system = Realizations.ofRoots(List.of(), POLES, Scalar.ONE);
    LinearSystem reduced = Realizations.ofRoots(List.of(), List.of(Scalar.of(-3)), Scalar.of(-1));
    long real =
        REFERENCE.truncation().embed(system, reduced).points().points().stream()
            .filter(Scalar::isReal)
            .count();
    return Evidence.ofClaim(system, "Real points to build Z and V from", 2, 0, real);
  }
}
