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
import org.morcheck.reference.internal.gain.Peak;
import org.morcheck.reference.internal.system.Problem;
import org.morcheck.reference.spi.precision.Accuracy;

/** Every result is earned by two runs; they share the exact structure and the modes. */
public final class ReferenceAnalysis implements Analysis {
  private final Problem problem;
  private final Balancer balancer;
  private final Realisations realisations;
  private @Nullable List<Scalar> poles;
  private @Nullable PeakGain peakGain;

  /** Computes nothing yet. */
  public ReferenceAnalysis(LinearSystem system, Accuracy accuracy) {
    problem = new Problem(system, accuracy);
    balancer = new Balancer(problem, Rational.ZERO);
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
    requireStable("gramians");
    return Energies.gramians(problem);
  }

  @Override
  public HankelValues hankelValues() {
    return balancer.hankelValues();
  }

  @Override
  public Rational l2Norm() {
    return Energies.l2Norm(problem);
  }

  @Override
  public PeakGain peakGain() {
    if (peakGain == null) {
      peakGain = Peak.earn(problem);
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
    problem.requireNoBoundaryPole();
    return problem.isStable() || balancer.degree() == problem.structure().degree();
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
    problem.requireNoBoundaryPole();
    if (!problem.isStable()) {
      throw new BadInputException(
          "The system is unstable, so it has no "
              + subject
              + ". Split it, and use the stable part.");
    }
  }
}
