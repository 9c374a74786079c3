package org.morcheck.fast.internal.analysis;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.morcheck.fast.internal.balancing.Balancing;
import org.morcheck.fast.internal.balancing.CanonicalForm;
import org.morcheck.fast.internal.balancing.GramianFactor;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.system.Bases;
import org.morcheck.fast.internal.system.DenseLimits;
import org.morcheck.fast.internal.system.Part;
import org.morcheck.fast.internal.system.SchurSystem;
import org.morcheck.fast.internal.system.StandardForm;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.Analysis;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Gramians;
import org.morcheck.model.HankelValues;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.PeakGain;
import org.morcheck.model.Progress;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.model.StableSplit;

/** The fast engine's view of one system. Everything shares one Schur form. */
public final class FastAnalysis implements Analysis {

  private final LinearSystem system;
  private final Progress progress;
  private final Lazy<SchurSystem> form;
  private final Lazy<Part> stablePart;
  private final Lazy<Balancing> stable;
  private final Lazy<Balancing> mirrored;

  private final Lazy<PeakGain> peak;
  private final Responses responses;

  /** Takes a real system; nothing is computed yet. */
  public FastAnalysis(LinearSystem system, Progress progress) {
    DenseLimits.requireReal(system);
    this.system = system;
    this.progress = progress;
    form = new Lazy<>(() -> SchurSystem.of(StandardForm.of(system), progress));
    stablePart = new Lazy<>(() -> form.get().stablePart(0));
    stable = new Lazy<>(() -> Balancing.of(stablePart.get(), progress));
    mirrored = new Lazy<>(() -> Balancing.of(stablePart.get().rest().mirrored(), Progress.NONE));

    responses = new Responses(system, form, progress);
    peak = new Lazy<>(this::findPeak);
  }

  @Override
  public List<Scalar> poles() {
    return form.get().poles().stream()
        .map(Complex::toScalar)
        .sorted(Comparator.comparing(Scalar::real).thenComparing(Scalar::imaginary))
        .toList();
  }

  @Override
  public boolean isStable() {
    return form.get().isStable();
  }

  @Override
  public boolean hasBoundaryPole() {
    return IntStream.range(0, system.states()).anyMatch(form.get()::isOnBoundary);
  }

  @Override
  public List<Matrix> valuesAt(List<Scalar> points) {
    return responses.atPoints(points);
  }

  @Override
  public List<Matrix> frequencyResponse(List<Rational> frequencies) {
    return responses.atFrequencies(frequencies);
  }

  @Override
  public Gramians gramians() {
    requireStable("gramians");
    Bases factors = stablePart.get().lift(stable.get().squareRoot().factors());
    return new Gramians(
        factors.right().timesTranspose(factors.right()).toMatrix(),
        factors.left().timesTranspose(factors.left()).toMatrix());
  }

  @Override
  public HankelValues hankelValues() {
    return stable.get().hankelValues();
  }

  /** The causal and the anticausal terms of the impulse response are orthogonal. */
  @Override
  public Rational l2Norm() {
    StateSpace causal = stablePart.get().system();
    if (!system.isDiscrete() && !system.d().isZero()) {
      return Rational.INFINITY;
    }
    StateSpace anticausal = stablePart.get().rest().mirrored().system();
    RealMatrix terms =
        causal
            .d()
            .plus(anticausal.d())
            .beside(causal.c().times(GramianFactor.of(causal).l()))
            .beside(anticausal.c().times(GramianFactor.of(anticausal).l()));
    terms.requireFinite();
    return Rational.of(terms.norm());
  }

  @Override
  public PeakGain peakGain() {
    return peak.get();
  }

  private PeakGain findPeak() {
    StateSpace balanced = stable.get().wellScaled().plus(mirrored.get().wellScaled().mirrored());
    progress.start("peak gain");
    PeakSearch.Peak found = PeakSearch.find(form.get(), balanced);
    double frequency =
        system.isDiscrete()
            ? found.frequency() / system.sampleTime().doubleValue()
            : found.frequency();
    return new PeakGain(Rational.of(found.gain()), Rational.of(frequency));
  }

  @Override
  public Rational h2Norm() {
    return hasUnstableTransferFunction() ? Rational.INFINITY : l2Norm();
  }

  @Override
  public Rational hinfNorm() {
    return hasUnstableTransferFunction() ? Rational.INFINITY : peakGain().gain();
  }

  /** An unstable state that cannot be reached, or cannot be seen, is no pole of H. */
  private boolean hasUnstableTransferFunction() {
    return mirrored.get().minimalOrder() > 0;
  }

  @Override
  public LinearSystem bilinear() {
    return StandardForm.of(system).system().bilinear().toSystem();
  }

  @Override
  public LinearSystem balanced() {
    requireStable("balanced realisation");
    return stable.get().truncated(stable.get().minimalOrder()).toSystem();
  }

  @Override
  public LinearSystem minimal() {
    return MinimalReduction.of(form.get(), progress).toSystem();
  }

  @Override
  public LinearSystem canonical() {
    if (system.inputs() != 1 || system.outputs() != 1) {
      throw new BadInputException(
          "The canonical form needs one input and one output, but the system has "
              + system.inputs()
              + " and "
              + system.outputs()
              + ". Use the balanced realisation.");
    }
    requireStable("canonical form");
    return CanonicalForm.of(stable.get()).toSystem();
  }

  @Override
  public StableSplit split() {
    return new StableSplit(
        stablePart.get().system().toSystem(), stablePart.get().rest().system().toSystem());
  }

  private void requireStable(String wanted) {
    form.get().requireNoBoundaryPole();
    if (!isStable()) {
      throw new BadInputException(
          "The system is unstable, so it has no "
              + wanted
              + ". Split off its unstable part first.");
    }
  }
}
