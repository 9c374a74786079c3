package org.morcheck.reference.internal.truncation;

import java.util.ArrayList;
import java.util.List;
import org.morcheck.model.truncation.ErrorZero;
import org.morcheck.reference.internal.system.MultipleRoots;
import org.morcheck.reference.internal.system.Root;
import org.morcheck.reference.spi.linalg.Qr;
import org.morcheck.reference.spi.linalg.Scaling;
import org.morcheck.reference.spi.linalg.Spectrum;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.PrecisionTooLowException;
import org.morcheck.reference.spi.precision.Working;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * The roots of the numerator of H − Ĥ, for minimal SISO systems, beside the poles of both.
 *
 * <p>Let (A, B, C) realise the error, and let CAʳB be its first Markov parameter that is not zero.
 * Infinity is a root r times. The finite roots are the eigenvalues of A − B·CAʳ⁺¹/(CAʳB) on the
 * common kernel of C, CA, …, CAʳ.
 */
record ErrorRoots(List<Root> roots, List<Root> originalPoles, List<Root> reducedPoles) {
  static ErrorRoots of(StateSpace h, StateSpace reduced, Working working) {
    StateSpace error = evenedOut(h).add(negated(evenedOut(reduced)));
    Real size = error.a().norm();
    BigMatrix rows = error.c();
    BigMatrix last = error.c();
    while (working.isNegligible(
        last.multiply(error.b()).norm(), last.norm().multiply(error.b().norm()))) {
      if (rows.rows() == error.states()) {
        throw new PrecisionTooLowException("the error cannot be told from zero");
      }
      last = last.multiply(error.a());
      rows = rows.above(last);
    }
    BigMatrix feedback =
        last.multiply(error.a()).multiply(last.multiply(error.b()).get(0, 0).reciprocal());
    BigMatrix kernel = Qr.of(rows.adjoint()).complement();
    BigMatrix dynamics =
        kernel
            .adjoint()
            .multiply(error.a().subtract(error.b().multiply(feedback)))
            .multiply(kernel);

    List<Root> originalPoles = eigenvalues(h.a(), size, working);
    List<Root> reducedPoles = eigenvalues(reduced.a(), size, working);
    List<Root> roots = new ArrayList<>(eigenvalues(dynamics, size, working));
    markSharedPoles(roots, originalPoles, reducedPoles, size, working);
    if (rows.rows() > 1) {
      roots.add(Root.atInfinity(rows.rows() - 1));
    }
    return new ErrorRoots(roots, originalPoles, reducedPoles);
  }

  /** Scales the states, and makes B and C equally large, so that norms mean something. */
  private static StateSpace evenedOut(StateSpace h) {
    Scaling scaling = Scaling.of(h.a(), h.b(), h.c());
    BigMatrix b = scaling.rows(h.b(), -1);
    BigMatrix c = scaling.columns(h.c(), 1);
    int shift = h.states() == 0 ? 0 : (int) (c.magnitude() - b.magnitude()) / 2;
    return new StateSpace(
        scaling.similar(h.a()),
        b.timesPowerOfTwo(shift),
        c.timesPowerOfTwo(-shift),
        h.d(),
        h.sampleTime());
  }

  private static StateSpace negated(StateSpace h) {
    return new StateSpace(h.a(), h.b(), h.c().negate(), h.d().negate(), h.sampleTime());
  }

  private static List<Root> eigenvalues(BigMatrix a, Real size, Working working) {
    return MultipleRoots.gather(Spectrum.eigenvaluesOf(a), size, a.isReal(), working);
  }

  private static void markSharedPoles(
      List<Root> roots,
      List<Root> originalPoles,
      List<Root> reducedPoles,
      Real size,
      Working working) {
    for (Root pole : reducedPoles) {
      Root twin = originalPoles.get(MultipleRoots.nearest(values(originalPoles), pole.value()));
      if (working.isNegligible(twin.value().subtract(pole.value()).abs(), size)) {
        int index = MultipleRoots.nearest(values(roots), pole.value());
        Root root = roots.get(index);
        roots.set(
            index,
            new Root(
                root.place(),
                root.multiplicity(),
                Math.min(pole.multiplicity(), twin.multiplicity())));
      }
    }
  }

  static List<Complex> values(List<Root> finite) {
    return finite.stream().map(Root::value).toList();
  }

  List<ErrorZero> toZeros(int digits) {
    return roots.stream()
        .map(root -> new ErrorZero(root.toScalar(digits), root.multiplicity(), root.sharedPoles()))
        .sorted(ErrorZero.BY_LOCATION)
        .toList();
  }
}
