package org.morcheck.properties.internal.krylov;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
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
 * vectors are then large where the ports are not, and every allowance grows. So the units that make
 * the mesh symmetric, or else the given ones, are taken if they are far better by that measure.
 */
record Units(Scaling scaling, Pencil pencil) {
  static Units of(SparseSystem system, Scaling scaling, Standard standard) {
    return new Units(
        scaling, new Pencil(system.balanced(scaling, RoundingErrors.none()), standard));
  }

  /** Chooses the units for expansions about a point. */
  static Units best(SparseSystem system, Scaling balanced, Scalar point, Standard standard) {
    return Stream.<Supplier<Scaling>>of(system::symmetricScaling, system::scalingOfEquations)
        .map(Supplier::get)
        .filter(
            other ->
                Stream.of(system.e(), system.a())
                    .noneMatch(
                        entries ->
                            largest(entries, other)
                                .exceeds(largest(entries, balanced).times(Constants.HARDLY_WORSE))))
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

  /** Compares ‖C‖‖K⁻¹B‖ and ‖B‖‖K⁻ᵀCᵀ‖, and also how oblique the projection is: ‖K⁻¹B‖‖K⁻ᵀCᵀ‖. */
  private boolean isFarBetterThan(Scaling other, Scalar point) {
    IntUnaryOperator states = i -> other.ofState(i) - scaling.ofState(i);
    IntUnaryOperator equations = i -> other.ofEquation(i) - scaling.ofEquation(i);
    Size ofRight = growth(pencil.at(point).start(false), i -> -states.applyAsInt(i));
    Size ofLeft = growth(pencil.at(point).start(true), equations);
    Size right = ofRight.times(growth(pencil.ports(true), states));
    Size left = ofLeft.times(growth(pencil.ports(false), i -> -equations.applyAsInt(i)));
    Size far = Size.of(Constants.DOUBT);
    return ofRight.times(ofLeft).exceeds(far)
        || (right.times(left).exceeds(far)
            && right.min(left).times(Constants.HARDLY_WORSE).exceeds(Size.ONE));
  }

  /** Returns how a norm grows when the rows are multiplied by powers of two. */
  private static Size growth(Columns vectors, IntUnaryOperator powers) {
    return new Size(Interpolation.scaled(vectors, powers).log2()).over(new Size(vectors.log2()));
  }
}
