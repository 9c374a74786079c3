package org.morcheck.reference.internal.system;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.reference.internal.descriptor.IndexReduction;
import org.morcheck.reference.internal.descriptor.PolynomialPart;
import org.morcheck.reference.internal.descriptor.RoundedData;
import org.morcheck.reference.internal.exact.Structure;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.precision.Accuracy;
import org.morcheck.reference.spi.precision.Agreement;
import org.morcheck.reference.spi.precision.Working;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * The part of a system that has finite poles, with the constant term, and the polynomial that is
 * left over. With an invertible E the first is the whole system. An instance belongs to one thread.
 */
public final class FinitePart {
  /** A determinant that is better conditioned than this is far from being rounding noise. */
  private static final int SUSPECT_BITS = 40;

  private static final int GUARD_DIGITS = 15;

  private final LinearSystem system;

  private final LastRuns<IndexReduction> runs = new LastRuns<>();
  private final Structure structure;
  private final int states;
  private final Matrix feedthrough;
  private final LinearSystem polynomial;
  private final List<String> notices = new ArrayList<>();

  /** Takes the exact structure of the whole system too. */
  FinitePart(LinearSystem system, Structure whole, Accuracy accuracy) {
    this.system = system;

    IndexReduction reduced =
        whole.hasRegularE() && !isNearlySingular(system)
            ? null
            : accuracy.converge("the algebraic states", this::at, FinitePart::agreement);
    states = reduced == null ? system.states() : reduced.states();
    if (reduced == null || states == system.states()) {
      structure = whole;
      feedthrough = system.d();
      polynomial =
          LinearSystem.of(
              Matrix.zeros(0, 0),
              Matrix.zeros(0, system.inputs()),
              Matrix.zeros(system.outputs(), 0));
      return;
    }
    structure = new Structure(reduced.residues());
    int digits = accuracy.digits() + GUARD_DIGITS;
    BigMatrix constant = reduced.feedthrough();
    feedthrough =
        constant.subtract(BigMatrix.of(system.d(), constant.bits())).isZero()
            ? system.d()
            : constant.toDecimal(digits);
    PolynomialPart rest = reduced.polynomial();
    polynomial = rest.toSystem(digits);
    if (reduced.droppedNoise()) {
      notices.add(
          "Took for zero what only the rounding errors of the data make non-zero: in the rank of E, or in the gain at infinity.");
    }
    if (isImproper()) {
      notices.add(
          "The model is improper. Its polynomial part, of degree "
              + rest.degree()
              + ", is kept in "
              + polynomial.states()
              + " descriptor states, on top of the order.");
    }
  }

  private static boolean isNearlySingular(LinearSystem system) {
    if (system.e().isEmpty() || !RoundedData.isDouble(system)) {
      return false;
    }
    Lu e = Lu.of(BigMatrix.of(system.e().get(), RoundedData.BITS));
    return e.smallestPivot().isZero()
        || RoundedData.determinantCondition(
                e.inverse(), RoundedData.sensitivity(system, system.e().get()))
            > SUSPECT_BITS;
  }

  private IndexReduction at(Working working) {
    return runs.at(working, () -> new IndexReduction(system, working.bits()));
  }

  private static double agreement(IndexReduction coarse, IndexReduction fine) {
    Function<IndexReduction, List<BigMatrix>> results =
        run -> {
          PolynomialPart rest = run.polynomial();
          return List.of(run.feedthrough(), rest.n(), rest.b(), rest.c());
        };
    return coarse.states() != fine.states()
        ? Agreement.NONE
        : Agreement.<BigMatrix>ofLists(Agreement::ofMatrices)
            .bits(results.apply(coarse), results.apply(fine));
  }

  /** Returns whether E is singular, exactly or but for the rounding errors of its entries. */
  public boolean hasSingularE() {
    return states < system.states();
  }

  /** Returns whether H grows without bound at infinity. */
  public boolean isImproper() {
    return polynomial.states() > 0;
  }

  /** Returns the number of finite poles. */
  public int states() {
    return states;
  }

  /** Returns the exact structure. */
  public Structure structure() {
    return structure;
  }

  /** Returns D plus the constant of the polynomial part. */
  public Matrix feedthrough() {
    return feedthrough;
  }

  /** Returns the terms in s, s², …, as a descriptor system. It has no states if H is proper. */
  public LinearSystem polynomial() {
    return polynomial;
  }

  /** Returns what a user should be told. */
  public List<String> notices() {
    return List.copyOf(notices);
  }

  /** Returns a realisation with E = I. */
  public StateSpace standardForm(Working working) {
    return hasSingularE() ? at(working).standardForm() : StateSpace.of(system, working.bits());
  }

  /** Returns the invertible E behind the standard form, unless it is the identity. */
  Optional<BigMatrix> e(Working working) {
    return hasSingularE() ? Optional.of(at(working).e()) : system.e().map(working::matrix);
  }

  /**
   * Returns how far each entry of that E, or of its A, moves with the rounding errors of the data.
   */
  BigMatrix sensitivity(boolean ofE, Working working) {
    return hasSingularE()
        ? at(working).sensitivity(ofE).withBits(RoundedData.BITS)
        : RoundedData.sensitivity(
            system, ofE ? system.e().orElseGet(() -> Matrix.identity(states)) : system.a());
  }
}
