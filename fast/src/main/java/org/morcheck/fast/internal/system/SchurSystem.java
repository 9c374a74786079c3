package org.morcheck.fast.internal.system;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.dense.Schur;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Progress;

/** A system in scaled states and real Schur form: what every dense method starts from. */
public final class SchurSystem {
  private static final int MAX_RESCALINGS = 3;

  /**
   * The user's system, and the bases that lead from it to the one that was factored, if those
   * differ.
   */
  private record Origin(StandardForm form, Bases bases) {}

  private final StandardForm source;
  private final @Nullable Origin origin;
  private final double[] scales;
  private final RealMatrix z;
  private final StateSpace triangular;
  private final List<Complex> poles;
  private final BoundaryPoles boundary;

  private SchurSystem(StandardForm source, @Nullable Origin origin, double[] scales) {
    StateSpace scaled = source.system().scaled(scales);
    this.origin = origin;
    this.source = source;
    this.scales = scales;
    Schur form = Schur.of(scaled.a());
    z = form.z();
    triangular = scaled.with(form.t(), z.transposeTimes(scaled.b()), scaled.c().times(z));
    poles = form.eigenvalues();
    SplittableRandom random = new SplittableRandom(1);
    boundary =
        new BoundaryPoles(
            scaled, form, source.errorGrowth(), () -> source.perturbed(random).scaled(scales).a());
  }

  /** Scales and factors a system, in about 15n³ operations. */
  public static SchurSystem of(StandardForm source, Progress progress) {
    return of(source, 0, progress);
  }

  /** Does so for the sake of the poles that lie beyond a margin from the boundary. */
  static SchurSystem of(StandardForm source, double margin, Progress progress) {
    progress.start("Schur form");
    SchurSystem form = bestScaled(source, null, margin);
    return SlowPoles.of(form)
        .map(slow -> bestScaled(slow.form(), new Origin(source, slow.bases()), margin))
        .orElse(form);
  }

  private static SchurSystem bestScaled(
      StandardForm source, @Nullable Origin origin, double margin) {
    SchurSystem best = new SchurSystem(source, origin, StateScaling.balancing(source.system()));
    for (int round = 0; round < MAX_RESCALINGS; round++) {
      Optional<double[]> better =
          StateScaling.improved(
              source, best.scales, best.triangular, best.z, best.polesBeyond(margin));
      if (better.isEmpty()) {
        break;
      }
      best = new SchurSystem(source, origin, better.get());
    }
    return best;
  }

  /**
   * Returns the poles at whose frequencies H should be accurate. The huge gain of one that is kept
   * next to the boundary would otherwise choose the units, at the cost of all the others.
   */
  private List<Complex> polesBeyond(double margin) {
    List<Complex> beyond =
        IntStream.range(0, poles.size())
            .filter(k -> Math.abs(triangular.domain().margin(poles.get(k))) >= margin)
            .filter(k -> isStable(k) || !isNearBoundary(k) || boundary.isUnresolved(k))
            .mapToObj(poles::get)
            .toList();
    return beyond.isEmpty() ? poles : beyond;
  }

  /** Scales and factors an intermediate result. */
  public static SchurSystem of(StateSpace system) {
    return of(StandardForm.of(system), Progress.NONE);
  }

  public StandardForm source() {
    return origin == null ? source : origin.form;
  }

  /** Returns the system with a quasi-triangular A. */
  public StateSpace triangular() {
    return triangular;
  }

  /** Returns the scaled system beside its Schur form. */
  public FactoredSystem factored() {
    return new FactoredSystem(source.system().scaled(scales), triangular.a(), z);
  }

  /** Returns the poles down the diagonal. The tests below take an index into this list. */
  public List<Complex> poles() {
    return poles;
  }

  /** Returns whether a pole lies on the boundary, or within rounding errors of the data from it. */
  public boolean isOnBoundary(int pole) {
    return boundary.place(pole).isPresent();
  }

  /** Returns a pole, moved onto the boundary if it counts as lying there. */
  public Complex pole(int pole) {
    return boundary.place(pole).orElse(poles.get(pole));
  }

  boolean isNearBoundary(int pole) {
    return boundary.isNear(pole);
  }

  /** Returns whether a pole is clearly on one side of the boundary. */
  public boolean isClear(int pole) {
    return !isOnBoundary(pole) && !boundary.isUnresolved(pole);
  }

  /** Returns whether a pole is clearly stable. */
  public boolean isStable(int pole) {
    return isClear(pole) && triangular.domain().margin(poles.get(pole)) > 0;
  }

  /** Returns whether every pole is clearly stable. */
  public boolean isStable() {
    return IntStream.range(0, poles.size()).allMatch(this::isStable);
  }

  /** Returns whether double precision cannot tell a point from a pole. */
  public boolean hasPoleAt(Complex point) {
    return IntStream.range(0, poles.size())
        .anyMatch(
            k ->
                pole(k).minus(point).abs()
                    <= (isNearBoundary(k) && isClear(k)
                        ? Math.min(
                            boundary.error(k),
                            Math.abs(triangular.domain().margin(poles.get(k))) / 2)
                        : boundary.error(k)));
  }

  /**
   * Throws if double precision cannot show the side of a pole that is at least a margin from the
   * boundary.
   */
  public void requireResolved(double margin) {
    for (int k = 0; k < poles.size(); k++) {
      if (boundary.isUnresolved(k)
          && Math.abs(triangular.domain().margin(poles.get(k))) >= margin) {
        throw new NoAnswerException(
            "Double precision cannot tell on which side of the "
                + triangular.domain().boundaryName()
                + " the pole near "
                + poles.get(k).toScalar().toString(6)
                + " lies. Use --engine reference; or, to keep it as it is in a reduction, give a --margin.");
      }
    }
  }

  /** Returns the test for poles that are stable by at least a margin. */
  public IntPredicate stableBy(double margin) {
    requireResolved(margin);
    return k ->
        isStable(k)
            && triangular.domain().margin(poles.get(k))
                >= margin - Math.min(boundary.error(k), margin / 2);
  }

  /** Returns the part with the chosen poles and the feedthrough. */
  public Part part(IntPredicate chosen) {
    return Part.split(this, chosen);
  }

  RealMatrix z() {
    return z;
  }

  /** Returns the scaled system, from data that have moved by random rounding errors. */
  StateSpace perturbed(SplittableRandom random) {
    return source.perturbed(random).scaled(scales);
  }

  /** Turns bases in the scaled states, which it overwrites, into those of the standard form. */
  Bases unscale(RealMatrix left, RealMatrix right) {
    left.scaleRows(Arrays.stream(scales).map(scale -> 1 / scale).toArray());
    right.scaleRows(scales);
    return origin == null
        ? new Bases(left, right)
        : new Bases(origin.bases.left().times(left), origin.bases.right().times(right));
  }

  /**
   * Estimates ‖A‖·max‖(sI − A)⁻¹‖ over the boundary: how far rounding errors in A are amplified.
   */
  public double amplification() {
    return Math.max(1, triangular.a().norm() * boundary.largestResolvent());
  }

  /**
   * Bounds, roughly, the relative error that rounding gives the resolvent on the boundary; infinite
   * if unknown.
   */
  public double relativeErrorBound() {
    return Roundoff.EPSILON * Math.max(1, source.errorGrowth()) * amplification();
  }
}
