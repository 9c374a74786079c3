package org.morcheck.reference.internal.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.morcheck.model.Scalar;
import org.morcheck.reference.internal.system.Problem;
import org.morcheck.reference.spi.linalg.Scaling;
import org.morcheck.reference.spi.linalg.Spectrum;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Accuracy;
import org.morcheck.reference.spi.precision.Agreement;
import org.morcheck.reference.spi.precision.Working;

/** The poles, each right to the digits asked for of its own modulus. */
final class Poles {
  private Poles() {}

  static List<Scalar> of(Problem problem) {
    Accuracy accuracy = problem.accuracy();
    int zeros = problem.structure().zeroPoles();
    List<Complex> found =
        accuracy.converge(
            "the poles", working -> nonZero(problem, working, zeros), Poles::agreement);
    boolean onAxis = !problem.system().isDiscrete() && problem.hasExactBoundaryPole();
    List<Scalar> poles = new ArrayList<>(Collections.nCopies(zeros, Scalar.ZERO));
    for (Complex pole : problem.system().isReal() ? inConjugatePairs(found) : found) {
      double noise = pole.log2() - Accuracy.bitsOf(accuracy.digits() + 1);
      boolean keepsTinyRealPart = !onAxis && !problem.system().isDiscrete();
      poles.add(
          new Complex(
                  keepsTinyRealPart || pole.real().log2() > noise ? pole.real() : Real.ZERO,
                  pole.imaginary().log2() > noise ? pole.imaginary() : Real.ZERO)
              .toDecimal(accuracy.outputDigits()));
    }
    poles.sort(Comparator.comparing(Scalar::real).thenComparing(Scalar::imaginary));
    return List.copyOf(poles);
  }

  private static List<Complex> nonZero(Problem problem, Working working, int zeros) {
    BigMatrix a = problem.standardForm(working).a();
    List<Complex> poles =
        Spectrum.eigenvaluesOf(a).stream()
            .sorted(Comparator.comparingDouble(Complex::log2))
            .skip(zeros)
            .toList();
    if (!poles.isEmpty()) {
      double size = Scaling.of(a).similar(a).magnitude();
      boolean needsSides = !problem.system().isDiscrete() && !problem.hasExactBoundaryPole();
      double smallest =
          needsSides
              ? poles.stream().mapToDouble(pole -> pole.real().log2()).min().orElseThrow()
              : poles.get(0).log2();
      working.requireSpare(size - smallest, "a pole is very small, or very near the boundary");
    }
    return poles;
  }

  private static double agreement(List<Complex> coarse, List<Complex> fine) {
    List<Complex> unmatched = new ArrayList<>(coarse);
    double bits = Agreement.EXACT;
    for (Complex pole : fine) {
      bits = Math.min(bits, Agreement.ofComplexes(takeNearest(unmatched, pole), pole));
    }
    return bits;
  }

  /** Makes the poles of a real system exactly real or exactly conjugate. */
  private static List<Complex> inConjugatePairs(List<Complex> poles) {
    List<Complex> unmatched = new ArrayList<>(poles);
    List<Complex> paired = new ArrayList<>();
    while (!unmatched.isEmpty()) {
      Complex pole = unmatched.get(0);
      Complex partner =
          pole.isReal() ? unmatched.remove(0) : takeNearest(unmatched, pole.conjugate());
      if (partner.equals(pole)) {
        paired.add(Complex.of(pole.real()));
      } else {
        unmatched.remove(0);
        paired.addAll(List.of(pole, pole.conjugate()));
      }
    }
    return paired;
  }

  private static Complex takeNearest(List<Complex> candidates, Complex target) {
    double[] distances =
        candidates.stream().mapToDouble(candidate -> candidate.subtract(target).log2()).toArray();
    int nearest = 0;
    for (int i = 1; i < distances.length; i++) {
      nearest = distances[i] < distances[nearest] ? i : nearest;
    }
    return candidates.remove(nearest);
  }
}
