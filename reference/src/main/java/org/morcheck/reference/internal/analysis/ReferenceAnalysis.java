package org.morcheck.reference.internal.analysis;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.Analysis;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Gramians;
import org.morcheck.model.HankelValues;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.PeakGain;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.model.StableSplit;
import org.morcheck.reference.internal.balancing.Balancer;
import org.morcheck.reference.internal.balancing.Truncation;
import org.morcheck.reference.internal.gain.Peak;
import org.morcheck.reference.internal.system.Problem;
import org.morcheck.reference.spi.precision.Accuracy;

/** Every result is confirmed by two runs; they share the exact structure and the modes. */
public final class ReferenceAnalysis implements Analysis {
  private final Problem problem;
  private final Balancer balancer;
  private final Realisations realisations;
  private @Nullable List<Scalar> poles;
  private @Nullable PeakGain peakGain;

  /** Computes nothing yet. */
  public ReferenceAnalysis(LinearSystem system, Accuracy accuracy) {
    this(new Problem(system, accuracy));
  }

  /** Shares the work that a problem has done. */
  public ReferenceAnalysis(Problem problem) {
    this.problem = problem;
    balancer = new Balancer(problem, Rational.ZERO, new Truncation());
    realisations = new Realisations(problem, balancer);
  }

  @Override
  public List<Scalar> poles() {
    if (poles == null) {
      poles = Poles.of(problem);
    }
    return poles;
  }

  @Override
  public boolean isStable() {
    return problem.isStable();
  }

  @Override
  public boolean hasBoundaryPole() {
    return problem.hasBoundaryPole();
  }

  @Override
  public List<Matrix> valuesAt(List<Scalar> points) {
    return new Responses(problem).at(points);
  }

  @Override
  public List<Matrix> frequencyResponse(List<Rational> frequencies) {
    return new Responses(problem).along(frequencies);
  }

  @Override
  public Gramians gramians() {
    problem.requireRegularE("a gramian");
    requireStable("gramians");
    return GramianNorms.gramians(problem);
  }

  @Override
  public HankelValues hankelValues() {
    return balancer.hankelValues();
  }

  @Override
  public Rational l2Norm() {
    return Peak.unboundedAt(problem).isPresent() ? Rational.INFINITY : GramianNorms.l2Norm(problem);
  }

  @Override
  public PeakGain peakGain() {
    if (peakGain == null) {
      peakGain =
          Peak.unboundedAt(problem)
              .map(omega -> new PeakGain(Rational.INFINITY, omega))
              .orElseGet(() -> Peak.converge(problem));
    }
    return peakGain;
  }

  @Override
  public Rational h2Norm() {
    return hasStableTransferFunction() ? l2Norm() : Rational.INFINITY;
  }

  @Override
  public Rational hinfNorm() {
    return hasStableTransferFunction() ? peakGain().gain() : Rational.INFINITY;
  }

  private boolean hasStableTransferFunction() {
    return problem.isStable() || balancer.splitOff().keptStates() == 0;
  }

  @Override
  public LinearSystem bilinear() {
    return realisations.bilinear();
  }

  @Override
  public LinearSystem balanced() {
    requireStable("balanced realisation");
    return realisations.balanced();
  }

  @Override
  public LinearSystem minimal() {
    return realisations.minimal();
  }

  @Override
  public LinearSystem canonical() {
    requireStable("balanced canonical form");
    return realisations.canonical();
  }

  @Override
  public StableSplit split() {
    return realisations.split();
  }

  private void requireStable(String subject) {
    if (!problem.isStable() || problem.finitePart().isImproper()) {
      throw new BadInputException(
          "The system is "
              + (problem.hasBoundaryPole()
                  ? "not stable, having a pole on the boundary"
                  : problem.isStable() ? "improper" : "unstable")
              + ", so it has no "
              + subject
              + ". Split it, and use the stable part.");
    }
  }
}
