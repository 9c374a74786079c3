package org.morcheck.properties.internal.krylov;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.morcheck.model.Scalar;
import org.morcheck.properties.internal.allowance.Constants;
import org.morcheck.properties.internal.allowance.Probes;
import org.morcheck.properties.internal.allowance.RoundingErrors;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.properties.internal.system.Entry;
import org.morcheck.properties.internal.system.Scaling;
import org.morcheck.properties.internal.system.SparseSystem;
import org.morcheck.reference.spi.matrix.Columns;

/**
 * The units that rounding errors are measured in, and the original in those units. Balancing sees
 * only neighbours, so across a mesh it can tilt the states by many powers of two. The Krylov
 * vectors are then large where the ports are not, and every allowance grows. So the given units
 * stay if they are far better by that measure, and hardly worse by any.
 */
record Units(Scaling scaling, Pencil pencil) {
  static Units of(SparseSystem system, Scaling scaling, Standard standard) {
    return new Units(
        scaling, new Pencil(system.balanced(scaling, RoundingErrors.none()), standard));
  }

  /** Chooses between the balanced and the given units, for expansions about a point. */
  static Units best(SparseSystem system, Scaling balanced, Scalar point, Standard standard) {
    Scaling plain = system.scalingOfEquations();
    boolean even =
        Stream.of(system.e(), system.a())
            .noneMatch(
                entries ->
                    largest(entries, plain)
                        .exceeds(largest(entries, balanced).times(Constants.FEW)));
    return Stream.of(plain)
        .filter(scaling -> even)
        .map(scaling -> of(system, scaling, standard))
        .filter(given -> Probes.attempt(() -> given.isFarBetterThan(balanced, point)).orElse(false))
        .findFirst()
        .orElseGet(() -> of(system, balanced, standard));
  }

  private static Size largest(List<Entry> entries, Scaling units) {
    return Size.largest(
        entries.stream()
            .map(
                x ->
                    new Size(
                        x.value().log2() + units.ofState(x.column()) - units.ofEquation(x.row()))));
  }

  private boolean isFarBetterThan(Scaling other, Scalar point) {
    Size right = growth(point, false, i -> other.ofState(i) - scaling.ofState(i));
    Size left = growth(point, true, i -> scaling.ofEquation(i) - other.ofEquation(i));
    return right.times(left).exceeds(Size.of(Constants.DOUBT))
        && right.min(left).times(Constants.FEW).exceeds(Size.ONE);
  }

  /** Returns how ‖C‖‖K⁻¹B‖, or ‖B‖‖K⁻ᵀCᵀ‖, grows in units so many powers of two larger. */
  private Size growth(Scalar point, boolean transposed, IntUnaryOperator powers) {
    return growth(pencil.ports(!transposed), powers)
        .times(growth(pencil.at(point).start(transposed), i -> -powers.applyAsInt(i)));
  }

  private static Size growth(Columns vectors, IntUnaryOperator powers) {
    return new Size(Interpolation.scaled(vectors, powers).log2()).over(new Size(vectors.log2()));
  }
}
