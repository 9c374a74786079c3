package org.morcheck.reference.internal.truncation;

import java.util.List;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.truncation.Embedding;
import org.morcheck.model.truncation.ErrorZero;
import org.morcheck.reference.internal.system.MultipleRoots;
import org.morcheck.reference.internal.system.Problem;
import org.morcheck.reference.spi.precision.Accuracy;
import org.morcheck.reference.spi.precision.Working;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * Theorem 23 for any gap between the degrees: the numerator of H − Ĥ has n + k − 1 ≥ 2k roots, and
 * any two sets of k of them give Z and V. The roots and the projectors are right to the digits
 * asked for, and so are the identities.
 */
final class Embedder {
  private final Problem original;
  private final Problem reduced;
  private final Accuracy accuracy;

  private record Run(ErrorRoots roots, RootSplit split, Projectors projectors) {}

  /** Takes minimal SISO systems, the second of lower degree. */
  Embedder(LinearSystem original, LinearSystem reduced, Accuracy accuracy) {
    this.accuracy = accuracy.resolving(original).resolving(reduced);
    this.original = new Problem(original, accuracy).requireRegularE("an embedding");
    this.reduced = new Problem(reduced, accuracy).requireRegularE("an embedding");
  }

  List<ErrorZero> zeros() {
    return accuracy
        .converge(
            "the zeros of the error",
            working ->
                ErrorRoots.of(
                    original.standardForm(working), reduced.standardForm(working), working),
            (coarse, fine) -> MultipleRoots.agreement(coarse.roots(), fine.roots()))
        .toZeros(accuracy.outputDigits());
  }

  Embedding embed() {
    Run run =
        accuracy.converge(
            "the embedding",
            this::run,
            (coarse, fine) ->
                Math.min(
                    MultipleRoots.agreement(coarse.roots.roots(), fine.roots.roots()),
                    Projectors.agreement(coarse.projectors, fine.projectors)));
    int digits = accuracy.outputDigits();
    return new Embedding(
        run.projectors.withDescriptors(original.system(), reduced.system()).toProjection(),
        run.roots.toZeros(digits),
        run.split.toSplit(digits),
        run.projectors.condition().toDecimal(digits));
  }

  private Run run(Working working) {
    StateSpace h = original.standardForm(working);
    StateSpace small = reduced.standardForm(working);
    ErrorRoots roots = ErrorRoots.of(h, small, working);
    RootSplit split = RootSplit.of(roots, h.isReal() && small.isReal());
    Projectors found = Interpolation.projectors(h, small, split.left(), split.right());
    Projectors projectors = split.real() ? found.realPart() : found;
    working.requireSpare(
        working.bits() - projectors.identityBits(h, small), "the projectors are ill-conditioned");
    return new Run(roots, split, projectors);
  }
}
