package org.morcheck.properties.internal.system;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Scalar;
import org.morcheck.properties.internal.allowance.RoundingErrors;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.reference.spi.Experiments;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * A small dense system C(sE − A)⁻¹B + D whose E may be singular.
 *
 * @param e empty for the identity
 * @param matrices A, B, C, D and the sample time
 */
public record Descriptor(Optional<BigMatrix> e, StateSpace matrices) {
  public static Descriptor of(LinearSystem system, Standard standard) {
    Experiments.requireDense(system.states(), standard.digits());
    return new Descriptor(
        system.e().map(standard::lift),
        new StateSpace(
            standard.lift(system.a()),
            standard.lift(system.b()),
            standard.lift(system.c()),
            standard.lift(system.d()),
            system.sampleTime()));
  }

  public int states() {
    return matrices.states();
  }

  public BigMatrix eOrIdentity() {
    return e.orElseGet(() -> BigMatrix.identity(states(), matrices.bits()));
  }

  public Scaling scaling() {
    return new Scaling(
        Entry.of(eOrIdentity()),
        Entry.of(matrices.a()),
        matrices.b(),
        matrices.c(),
        Boundary.of(matrices.sampleTime()));
  }

  public Descriptor balanced() {
    Scaling scaling = scaling();
    return new Descriptor(e.map(scaling::ofSquare), scaling.apply(matrices));
  }

  /** Moves E, A, B and C entry by entry. */
  public Descriptor byEntry(RoundingErrors errors) {
    return with(
        e.map(errors::byEntry),
        errors.byEntry(matrices.a()),
        errors.byEntry(matrices.b()),
        errors.byEntry(matrices.c()));
  }

  /** Moves a balanced pencil. An equation or a state that has no derivative gets none. */
  public Descriptor moved(RoundingErrors errors) {
    if (errors.isNone()) {
      return this;
    }
    return with(
        e.map(
            matrix -> {
              BitSet rows = new BitSet();
              BitSet columns = new BitSet();
              for (Entry entry : Entry.of(matrix)) {
                rows.set(entry.row());
                columns.set(entry.column());
              }
              Size largest = new Size(matrix.magnitude() - 1);
              return errors.move(
                  matrix, (i, j) -> rows.get(i) && columns.get(j) ? largest : Size.ZERO);
            }),
        errors.move(matrices.a()),
        errors.moveColumns(matrices.b()),
        errors.moveColumns(matrices.c().transpose()).transpose());
  }

  private Descriptor with(Optional<BigMatrix> newE, BigMatrix a, BigMatrix b, BigMatrix c) {
    return new Descriptor(newE, new StateSpace(a, b, c, matrices.d(), matrices.sampleTime()));
  }

  /**
   * Returns whether E keeps half the digits of the result, once its rows and columns are evened
   * out.
   */
  public boolean hasPlainlyRegularE(Standard standard) {
    return e.isEmpty() || leastPivot(e.get()).exceeds(standard.roundoff().power(0.5));
  }

  static Size leastPivot(BigMatrix square) {
    if (square.rows() == 0) {
      return Size.ONE;
    }
    return Size.of(Lu.of(evenRows(evenRows(square).transpose())).smallestPivot());
  }

  private static BigMatrix evenRows(BigMatrix matrix) {
    int[] powers =
        IntStream.range(0, matrix.rows())
            .mapToObj(matrix::selectRows)
            .mapToInt(row -> row.isZero() ? 0 : (int) row.magnitude())
            .toArray();
    return Scaling.scale(matrix, i -> -powers[i], j -> 0);
  }

  /** Returns (E⁻¹A, E⁻¹B, C, D), for an invertible E. */
  public StateSpace standardForm() {
    return e.map(Lu::of)
        .map(
            lu ->
                with(Optional.empty(), lu.solve(matrices.a()), lu.solve(matrices.b()), matrices.c())
                    .matrices)
        .orElse(matrices);
  }

  /** Returns the first moments of H − D; nothing if the point is a pole. */
  public Optional<List<BigMatrix>> moments(Scalar point, int count, Standard standard) {
    BigMatrix k =
        point.isInfinite()
            ? eOrIdentity()
            : eOrIdentity().multiply(standard.lift(point)).subtract(matrices.a());
    if (standard.isZero(leastPivot(k), Size.ONE)) {
      return Optional.empty();
    }
    Lu factors = Lu.of(k);
    BigMatrix operator = factors.solve(point.isInfinite() ? matrices.a() : eOrIdentity().negate());
    return Optional.of(
        Stream.iterate(factors.solve(matrices.b()), operator::multiply)
            .limit(count)
            .map(matrices.c()::multiply)
            .toList());
  }
}
