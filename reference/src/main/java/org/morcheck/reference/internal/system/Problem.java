package org.morcheck.reference.internal.system;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Reduction;
import org.morcheck.model.Scalar;
import org.morcheck.reference.internal.descriptor.RoundedData;
import org.morcheck.reference.internal.exact.Structure;
import org.morcheck.reference.spi.linalg.Diagonaliser;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Accuracy;
import org.morcheck.reference.spi.precision.Agreement;
import org.morcheck.reference.spi.precision.Working;
import org.morcheck.reference.spi.system.Modes;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * An exact system, and what the runs behind its results share: its exact structure, and its modes
 * at the last two precisions. Unless a method says otherwise, it speaks of the part with the finite
 * poles. An instance belongs to one thread.
 */
public final class Problem {
  /** The bits to which two runs must agree on a distance for its sign to be believed. */
  private static final int SIGN_BITS = 16;

  private final LinearSystem system;
  private final Accuracy accuracy;
  private final Structure pencil;
  private final Diagonaliser diagonaliser = new Diagonaliser();
  private final LastRuns<Run> runs = new LastRuns<>();
  private @Nullable FinitePart finitePart;
  private @Nullable List<Real> depths;

  /** The modes at one precision, and what has been found out about them. */
  private static final class Run {
    final Modes modes;
    @Nullable BoundaryPoles boundary;
    @Nullable VisibleModes visible;

    Run(Modes modes) {
      this.modes = modes;
    }
  }

  /** Computes nothing yet. */
  public Problem(LinearSystem system, Accuracy accuracy) {
    this.system = system;
    this.accuracy = accuracy;
    this.pencil = new Structure(system);
  }

  /** Returns the whole system. */
  public LinearSystem system() {
    return system;
  }

  /** Returns the precision control. */
  public Accuracy accuracy() {
    return accuracy;
  }

  /** Returns the precision control that starts with the runs whose modes are at hand. */
  public Accuracy resuming() {
    return accuracy.resuming(runs.precisions());
  }

  int dataBits() {
    return accuracy.resolving(system).dataBits();
  }

  /** Splits off the polynomial part; refuses a system that is too large, or a singular pencil. */
  public FinitePart finitePart() {
    if (finitePart == null) {
      finitePart = new FinitePart(system, structureOfPencil(), accuracy);
    }
    return finitePart;
  }

  /** Throws BadInputException if E is singular, naming what needs it to be invertible. */
  public Problem requireRegularE(String subject) {
    if (finitePart().hasSingularE()) {
      throw new BadInputException(
          "E is singular, and "
              + subject
              + " needs it to be invertible. Eliminate the algebraic states first, with --method minreal.");
    }
    return this;
  }

  /** Returns the number of finite poles. */
  public int states() {
    return finitePart().states();
  }

  /** Returns the exact structure. */
  public Structure structure() {
    return finitePart().structure();
  }

  /** Returns the exact structure of the whole system, whose E may be singular. */
  public Structure structureOfPencil() {
    Limits.requireDense(system.states(), accuracy.digits());
    return pencil;
  }

  /** Returns a realisation with E = I. */
  public StateSpace standardForm(Working working) {
    return finitePart().standardForm(working);
  }

  /** Returns the modes. */
  public Modes modes(Working working) {
    return run(working).modes;
  }

  private Run run(Working working) {
    return runs.at(working, () -> new Run(Modes.of(standardForm(working), diagonaliser)));
  }

  /** Returns which poles are on the boundary. */
  public BoundaryPoles boundary(Working working) {
    Run run = run(working);
    if (run.boundary == null) {
      run.boundary = new BoundaryPoles(this, run.modes, working);
    }
    return run.boundary;
  }

  /**
   * Returns the other modes, at a precision that leaves their distance from the boundary its
   * digits.
   */
  public Modes offBoundary(Working working) {
    BoundaryPoles on = boundary(working);
    return modes(working).part(pole -> !on.contains(pole)).requireClearance(working);
  }

  /** Returns whether a pole lies on the boundary. */
  public boolean hasBoundaryPole() {
    return (RoundedData.isDouble(system) || structure().mirrored().count() > 0)
        && depths().stream().anyMatch(Real::isZero);
  }

  /**
   * Returns whether a pole lies exactly on the boundary. A "no" is nearly always proved exactly.
   */
  public boolean hasExactBoundaryPole() {
    return structure().mirrored().count() > 0 && hasBoundaryPole();
  }

  /** Returns whether every pole is strictly stable. */
  public boolean isStable() {
    return stablePoles() == states();
  }

  /** Returns the number of strictly stable poles. */
  public int stablePoles() {
    return (int) depths().stream().filter(depth -> depth.signum() > 0).count();
  }

  /** Returns how far each pole lies inside the boundary; zero for those on it. */
  private List<Real> depths() {
    if (depths == null) {
      depths =
          resuming()
              .converge(
                  "the side of each pole",
                  working -> {
                    List<Real> off = offBoundary(working).depths();
                    return Stream.concat(
                            off.stream(),
                            Collections.nCopies(states() - off.size(), Real.ZERO).stream())
                        .sorted()
                        .toList();
                  },
                  (coarse, fine) ->
                      Agreement.<Real>ofLists(Agreement::ofReals).bits(coarse, fine) >= SIGN_BITS
                          ? Agreement.EXACT
                          : Agreement.NONE);
    }
    return depths;
  }

  /** Returns a minimal realisation. */
  public Projected minimal(Working working) {
    return MinimalRealisation.of(standardForm(working), structure().staircase());
  }

  private VisibleModes visible(Working working) {
    Run run = run(working);
    if (run.visible == null) {
      run.visible = new VisibleModes(this, working);
    }
    return run.visible;
  }

  /** Returns the poles of the transfer function, each as one of the poles of {@link #modes}. */
  public List<Complex> visiblePoles(Working working) {
    return visible(working).poles();
  }

  /**
   * Returns a minimal realisation of some modes, without the feedthrough. Poles that are exactly on
   * the boundary come last, in a form that keeps them there.
   */
  public Projected minimalPart(Predicate<Complex> chosen, Working working) {
    Modes whole = modes(working);
    if (whole.poles().stream().noneMatch(chosen)) {
      return Projected.of(whole.part(chosen));
    }
    BoundaryPoles on = boundary(working);
    boolean real = whole.original().isReal();
    Map<Complex, Set<Complex>> byPlace = new LinkedHashMap<>();
    for (Complex pole : whole.poles().stream().filter(chosen).toList()) {
      on.exactPlaceNear(pole)
          .map(place -> real && place.imaginary().signum() < 0 ? place.conjugate() : place)
          .ifPresent(place -> byPlace.computeIfAbsent(place, unused -> new HashSet<>()).add(pole));
    }
    VisibleModes visible = visible(working);
    Projected sum = visible.projected(chosen.and(pole -> on.exactPlaceNear(pole).isEmpty()));
    for (Map.Entry<Complex, Set<Complex>> group : byPlace.entrySet()) {
      Predicate<Complex> inGroup = group.getValue()::contains;
      sum =
          sum.add(
              BoundaryForm.of(
                  visible.projected(inGroup),
                  group.getKey(),
                  (int) visible.poles().stream().filter(inGroup.and(on::containsExactly)).count(),
                  real,
                  whole.dynamicsScale(),
                  working));
    }
    return sum;
  }

  /** Returns a model followed by the descriptor states of the polynomial part. */
  public LinearSystem withPolynomial(LinearSystem model) {
    return join(model, finitePart().polynomial());
  }

  /** Returns the sum of two systems, exactly. */
  static LinearSystem join(LinearSystem first, LinearSystem second) {
    int n = first.states();
    int size = n + second.states();
    if (size == n) {
      return first;
    }
    BiFunction<Matrix, Matrix, Matrix> diagonal =
        (upper, lower) ->
            Matrix.of(
                size,
                size,
                (i, j) ->
                    (i < n) != (j < n)
                        ? Scalar.ZERO
                        : i < n ? upper.get(i, j) : lower.get(i - n, j - n));
    return LinearSystem.of(
            diagonal.apply(first.a(), second.a()),
            Matrix.of(
                size,
                first.inputs(),
                (i, j) -> i < n ? first.b().get(i, j) : second.b().get(i - n, j)),
            Matrix.of(
                first.outputs(),
                size,
                (i, j) -> j < n ? first.c().get(i, j) : second.c().get(i, j - n)),
            Matrix.of(
                first.outputs(),
                first.inputs(),
                (i, j) -> first.d().get(i, j).add(second.d().get(i, j))))
        .withE(
            diagonal.apply(
                first.e().orElseGet(() -> Matrix.identity(n)),
                second.e().orElseGet(() -> Matrix.identity(size - n))))
        .withSampleTime(first.sampleTime());
  }

  /**
   * Adds to a result what a user should be told, given how many of its poles are on the boundary.
   */
  public Reduction annotate(Reduction result, int onBoundary) {
    List<String> notices = new ArrayList<>(finitePart().notices());
    if (onBoundary > 0) {
      notices.add(
          "Kept "
              + (onBoundary == 1 ? "1 pole" : onBoundary + " poles")
              + " on the stability boundary, the "
              + (system.isDiscrete() ? "unit circle" : "imaginary axis")
              + ". The order counts kept poles; the error bound is for the stable part.");
    }
    return result.withNotices(notices).withPolynomialStates(finitePart().polynomial().states());
  }

  /** Returns the right way to compare realisations that share this system's poles. */
  public Transfer transfer() {
    if (structure().isConstant()) {
      return Transfer.VANISHING;
    }
    return hasExactBoundaryPole() ? Transfer.OFF_BOUNDARY : Transfer.ON_BOUNDARY;
  }
}
