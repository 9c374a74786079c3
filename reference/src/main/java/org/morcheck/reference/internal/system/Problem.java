package org.morcheck.reference.internal.system;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.reference.internal.exact.Structure;
import org.morcheck.reference.spi.linalg.Diagonaliser;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Accuracy;
import org.morcheck.reference.spi.precision.Agreement;
import org.morcheck.reference.spi.precision.PrecisionTooLowException;
import org.morcheck.reference.spi.precision.Working;
import org.morcheck.reference.spi.system.Modes;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * An exact system, and what the runs that earn its results share: its exact structure, and its
 * modes at the last two precisions. An instance belongs to one thread.
 */
public final class Problem {
  /** The bits to which a boundary pole must be known, however defective it is. */
  private static final int BOUNDARY_BITS = 64;

  /** The bits to which two runs must agree on a distance for its sign to be believed. */
  private static final int SIGN_BITS = 16;

  private final LinearSystem system;
  private final Accuracy accuracy;
  private final Structure structure;
  private final Diagonaliser diagonaliser = new Diagonaliser();
  private final LastRuns<Modes> modes = new LastRuns<>();
  private @Nullable Boolean boundaryPole;
  private @Nullable Integer stablePoles;

  /** Computes nothing yet. */
  public Problem(LinearSystem system, Accuracy accuracy) {
    this.system = system;
    this.accuracy = accuracy;
    this.structure = new Structure(system);
  }

  /** Returns the system. */
  public LinearSystem system() {
    return system;
  }

  /** Returns the driver. */
  public Accuracy accuracy() {
    return accuracy;
  }

  /** Returns the exact structure; refuses a system that is too large, or has a singular E. */
  public Structure structure() {
    if (!structureOfPencil().hasRegularE()) {
      throw new BadInputException(
          "E is singular, and this needs it to be invertible. Use a method that takes descriptor"
              + " systems, such as pvl, arnoldi or rational, or eliminate the algebraic equations.");
    }
    return structure;
  }

  /** Returns the exact structure of a system whose E may be singular. */
  public Structure structureOfPencil() {
    Limits.requireDense(system.states(), accuracy.digits());
    return structure;
  }

  /** Returns the standard form at a precision. */
  public StateSpace standardForm(Working working) {
    structure();
    return StateSpace.of(system, working.bits());
  }

  /** Returns the modes at a precision. */
  public Modes modes(Working working) {
    return modes.at(working, () -> Modes.of(standardForm(working), diagonaliser));
  }

  /** Returns whether a pole lies on the boundary. A "no" is nearly always proved exactly. */
  public boolean hasBoundaryPole() {
    if (boundaryPole == null) {
      int multiplicity = structure().mirroredMultiplicity();
      List<Scalar> realPoints =
          system.isDiscrete() ? List.of(Scalar.ONE, Scalar.ONE.negate()) : List.of(Scalar.ZERO);
      boundaryPole =
          multiplicity > 0
              && (structure.firstPole(realPoints).isPresent()
                  || accuracy
                      .seeing(system)
                      .earn(
                          "the poles near the boundary",
                          working -> touchesBoundary(working, multiplicity),
                          Agreement::ofEquals));
    }
    return boundaryPole;
  }

  /** Rounding moves a pole of multiplicity k by up to the kth root of a rounding error. */
  private boolean touchesBoundary(Working working, int multiplicity) {
    Modes found = modes(working);
    double depth = found.dynamicsSize() - found.clearance();
    double noise = (double) working.bits() / multiplicity;
    if (depth <= noise / 2) {
      return false;
    }
    if (depth != Double.POSITIVE_INFINITY
        && !working.isFixed()
        && (noise < BOUNDARY_BITS || depth < 0.75 * noise)) {
      throw new PrecisionTooLowException("a pole cannot be told from the boundary");
    }
    return true;
  }

  /** Throws BadInputException if a pole lies on the boundary. */
  public void requireNoBoundaryPole() {
    if (hasBoundaryPole()) {
      throw new BadInputException(
          "A pole lies on the boundary, the "
              + (system.isDiscrete() ? "unit circle" : "imaginary axis")
              + ", so the gramians and norms do not exist. Shift the poles, or remove that part of the model.");
    }
  }

  /** Returns whether every pole is strictly stable. */
  public boolean isStable() {
    return !hasBoundaryPole() && stablePoles() == system.states();
  }

  /** Returns the number of stable poles, of a system with none on the boundary. */
  public int stablePoles() {
    requireNoBoundaryPole();
    if (stablePoles == null) {
      stablePoles = countDeeperThan(Rational.ZERO, this::modes);
    }
    return stablePoles;
  }

  /**
   * Returns the number of states that a minimal realisation of one part of H has: the part whose
   * poles are stable by at least the margin.
   */
  public int stableDegree(Rational margin) {
    int degree = structure().degree();
    if (degree == 0 || (margin.signum() == 0 && isStable())) {
      return degree;
    }
    return countDeeperThan(
        margin, degree == system.states() ? this::modes : working -> Modes.of(minimal(working)));
  }

  /** Returns a minimal realisation at a precision. */
  public StateSpace minimal(Working working) {
    return MinimalRealisation.of(standardForm(working), structure().staircase());
  }

  private int countDeeperThan(Rational margin, Function<Working, Modes> source) {
    List<Real> excesses =
        accuracy.earn(
            "the side of each pole",
            working -> {
              Modes found = source.apply(working);
              Margin line = new Margin(margin, found, working);
              return found.poles().stream().map(line::excessOf).sorted().toList();
            },
            (coarse, fine) ->
                Agreement.<Real>ofLists(Agreement::ofReals).bits(coarse, fine) >= SIGN_BITS
                    ? Agreement.EXACT
                    : Agreement.NONE);
    return (int) excesses.stream().filter(excess -> excess.signum() >= 0).count();
  }

  /** Returns the right way to compare realisations that share this system's poles. */
  public Transfer transfer() {
    if (structure().isConstant()) {
      return Transfer.VANISHING;
    }
    return hasBoundaryPole() ? Transfer.OFF_BOUNDARY : Transfer.ON_BOUNDARY;
  }
}
