package org.morcheck.prover.internal;

import java.util.Map;
import java.util.stream.Stream;
import org.morcheck.model.Matrix;
import org.morcheck.reference.spi.linalg.Spectrum;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;

/**
 * Counts the unstable poles. Each side of the boundary gets a Lyapunov equation of its own, since
 * one for both is singular where two poles mirror each other.
 *
 * @param resolventBits about log₂ of the most that ‖(sI − A)⁻¹‖ of the standard form reaches on the
 *     boundary, which 2‖X‖ bounds where decay(X) = I
 */
record PoleWitness(Map<String, Object> json, int unstable, double resolventBits) {
  static PoleWitness find(Pencil pencil) {
    int bits = pencil.bits();
    Spectrum stable = pencil.part(true);
    Spectrum unstable = pencil.part(false);
    BigMatrix positive = pencil.modalGramian(stable, pencil.evenInput());
    BigMatrix negative = pencil.modalGramian(unstable, pencil.evenInput());
    BigMatrix found = pencil.lift(stable, positive).add(pencil.lift(unstable, negative));

    Matrix s = Dominance.witness(pencil.decay(found));
    BigMatrix toModes =
        stable.left().above(unstable.left()).multiply(pencil.left().multiply(pencil.e()));
    BigMatrix t =
        toModes
            .transpose()
            .multiply(
                BigMatrix.blockDiagonal(
                    Dominance.inverseFactor(positive), Dominance.inverseFactor(negative.negate())));
    BigMatrix signs =
        BigMatrix.diagonal(
            pencil.states(), bits, i -> i < positive.rows() ? Complex.ONE : Complex.ONE.negate());
    Matrix x =
        Decimals.shortest(
            found,
            rounded ->
                Dominance.shows(BigMatrix.of(s, bits), pencil.decay(rounded))
                    && Dominance.isNearIdentity(signs.multiply(Dominance.congruent(t, rounded))));
    BigMatrix written = BigMatrix.of(x, bits);
    Matrix shortT =
        Decimals.shortest(
            t,
            rounded ->
                Dominance.isNearIdentity(signs.multiply(Dominance.congruent(rounded, written))));
    Matrix y =
        Decimals.shortest(
            pencil.right().multiply(pencil.left()),
            rounded -> Dominance.isNearIdentity(rounded.multiply(pencil.e())));
    return new PoleWitness(
        Map.of("X", x, "S", s, "T", shortT, "Y", y),
        negative.rows(),
        resolventBits(pencil, stable, unstable));
  }

  private static double resolventBits(Pencil pencil, Spectrum stable, Spectrum unstable) {
    BigMatrix identity = pencil.e().multiply(pencil.right());
    return Stream.of(stable, unstable)
        .map(
            part ->
                Dominance.congruent(part.right().transpose(), pencil.modalGramian(part, identity)))
        .filter(x -> !x.isZero())
        .mapToDouble(x -> x.norm().log2() + 2)
        .max()
        .orElse(0);
  }
}
