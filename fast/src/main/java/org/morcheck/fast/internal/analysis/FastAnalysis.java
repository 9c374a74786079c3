package org.morcheck.fast.internal.analysis;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.fast.internal.balancing.Balancing;
import org.morcheck.fast.internal.balancing.CanonicalForm;
import org.morcheck.fast.internal.balancing.GramianFactor;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.system.Bases;
import org.morcheck.fast.internal.system.DenseLimits;
import org.morcheck.fast.internal.system.Lazy;
import org.morcheck.fast.internal.system.Part;
import org.morcheck.fast.internal.system.SchurSystem;
import org.morcheck.fast.internal.system.SplitSystem;
import org.morcheck.fast.internal.system.StandardForm;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.fast.internal.system.TimeDomain;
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
  private final Lazy<SplitSystem> split;

  private final Lazy<Balancing> stable;

  private final Lazy<PeakGain> peak;
  private final Responses responses;

  /** Takes a real system; nothing is computed yet. */
  public FastAnalysis(LinearSystem system, Progress progress) {
    DenseLimits.requireReal(system);
    this.system = system;
    this.progress = progress;
    form = new Lazy<>(() -> SchurSystem.of(StandardForm.of(system), progress));
    split = new Lazy<>(() -> SplitSystem.of(form.get(), form.get().stableBy(0)));

    stable = new Lazy<>(() -> Balancing.of(split.get().stable(), progress));

    responses = new Responses(system, form, progress);
    peak = new Lazy<>(this::findPeak);
  }

  @Override
  public List<Scalar> poles() {
    return IntStream.range(0, form.get().poles().size())
        .mapToObj(form.get()::pole)
        .map(Complex::toScalar)
        .sorted(Comparator.comparing(Scalar::real).thenComparing(Scalar::imaginary))
        .toList();
  }

  @Override
  public boolean isStable() {
    if (IntStream.range(0, form.get().poles().size())
        .noneMatch(
            k ->
                form.get().isOnBoundary(k) || (form.get().isClear(k) && !form.get().isStable(k)))) {
      form.get().requireResolved(0);
    }
    return form.get().isStable();
  }

  @Override
  public boolean hasBoundaryPole() {
    return IntStream.range(0, form.get().poles().size()).anyMatch(form.get()::isOnBoundary);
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
    form.get().source().requireOwnStates();
    Bases factors = split.get().stable().lift(stable.get().squareRoot().factors());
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
    StateSpace causal = split.get().stable().system();
    if (unboundedAt().isPresent() || (!system.isDiscrete() && causal.d().maxAbs() > 0)) {
      return Rational.INFINITY;
    }
    StateSpace anticausal = mirrored().system();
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
    PeakSearch.Peak found =
        unboundedAt()
            .map(frequency -> new PeakSearch.Peak(Double.POSITIVE_INFINITY, frequency))
            .orElseGet(this::search);
    double frequency =
        system.isDiscrete()
            ? found.frequency() / system.sampleTime().doubleValue()
            : found.frequency();
    return new PeakGain(Rational.of(found.gain()), Rational.of(frequency));
  }

  private PeakSearch.Peak search() {
    progress.start("peak gain");
    return PeakSearch.find(
        split.get().cancelledStates() == 0
            ? form.get()
            : SchurSystem.of(split.get().stable().system().plus(split.get().kept())),
        () ->
            stable
                .get()
                .wellScaled()
                .plus(Balancing.of(mirrored(), Progress.NONE).wellScaled().mirrored()));
  }

  /** Returns the lowest frequency at which the gain is infinite. */
  private Optional<Double> unboundedAt() {
    return Stream.concat(
            split.get().keptBoundaryPoles().stream().map(TimeDomain.of(system)::nearestFrequency),
            isImproper() ? Stream.of(Double.POSITIVE_INFINITY) : Stream.empty())
        .min(Comparator.naturalOrder());
  }

  private boolean isImproper() {
    return form.get().source().polynomial().states() > 0;
  }

  /** Returns the stable mirror image of the terms that are not causal. */
  private Part mirrored() {
    return SchurSystem.of(split.get().kept()).part(pole -> true).mirrored();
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
    return split.get().kept().states() > 0 || isImproper();
  }

  @Override
  public LinearSystem bilinear() {
    return StandardForm.inOwnStates(system).system().bilinear().toSystem();
  }

  @Override
  public LinearSystem balanced() {
    requireStable("balanced realisation");
    return stable.get().truncated(stable.get().minimalOrder()).toSystem();
  }

  @Override
  public LinearSystem minimal() {
    return form.get().source().polynomial().addedTo(MinimalReduction.of(form.get(), progress));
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
        split.get().stable().system().toSystem(),
        form.get().source().polynomial().addedTo(split.get().kept()));
  }

  private void requireStable(String wanted) {
    if (isImproper() || hasBoundaryPole()) {
      throw new BadInputException(
          "The system "
              + (isImproper()
                  ? "is improper"
                  : "has a pole on the "
                      + TimeDomain.of(system).boundaryName()
                      + ", the stability boundary")
              + ", so it has no "
              + wanted
              + ". Split off its stable part first.");
    }
    if (!isStable()) {
      throw new BadInputException(
          "The system is unstable, so it has no "
              + wanted
              + ". Split off its unstable part first.");
    }
  }

  /** Returns estimates of the errors in this analysis. */
  public FigureErrors errors() {
    return new FigureErrors(form, split, stable);
  }
}
