package org.morcheck.properties.internal.hankel;

import java.util.stream.IntStream;
import org.morcheck.model.Rational;
import org.morcheck.properties.internal.Trial;
import org.morcheck.properties.internal.allowance.Allowance;
import org.morcheck.properties.internal.allowance.Constants;
import org.morcheck.properties.internal.allowance.Movement;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.properties.internal.balancing.StablePart;
import org.morcheck.properties.internal.system.Agreement;
import org.morcheck.properties.internal.system.Poles;
import org.morcheck.properties.spi.Figures;

/**
 * A level ε among the Hankel singular values, with the allowances that follow from it. A backward
 * stable algorithm solves the problem of a nearby H, so any norm of its error moves no further than
 * H does. That is so where the answer is not unique, or jumps under a rounding error, too.
 */
final class Level {
  private final StablePart part;
  private final int order;
  private final Rational value;
  private final Standard standard;
  private final Movement ofOriginal;
  private final Size printedFormulas;

  /** Storing the constant term moves every gain, but no Hankel norm. */
  private final Size constant;

  /**
   * Takes the level and the number of values above it.
   *
   * @param reduced the part of the original that the model stands for
   */
  Level(Trial trial, StablePart part, Poles reduced, int order, Rational value) {
    this.part = part;
    this.order = order;
    this.value = value;
    standard = trial.standard();
    ofOriginal = Agreement.movementOnBoundary(reduced);
    constant = Size.of(reduced.forms().exact().system().d()).times(standard.roundoff());
    // Glover's formulas, as printed and as SLICOT has them, form terms of size σ₁² to get some of
    // size ε². Our engines scale them.
    printedFormulas =
        trial.fromEngine().isPresent() || value.signum() == 0
            ? Size.ZERO
            : rounding()
                .times(part.scale())
                .over(Size.of(value))
                .times(Constants.PRINTED_FORMULAS)
                .min(Size.of(value));
  }

  int order() {
    return order;
  }

  Rational value() {
    return value;
  }

  private Size rounding() {
    return part.scale().times(standard.roundoff());
  }

  private Size gap(int index) {
    return Size.of(Figures.distance(part.value(index), value));
  }

  /** Returns whether rounding errors cannot tell the level from the first value that is dropped. */
  boolean isOptimal() {
    return !gap(order)
        .exceeds(
            rounding().times(Constants.MULTIPLE).min(Size.of(value).times(Constants.RESOLUTION)));
  }

  /** The formulas divide by σᵢ − ε. */
  private Size amplified(int index) {
    return rounding().times(Size.of(value)).over(gap(index));
  }

  /**
   * Returns what the formulas lose at every frequency. A value that is dropped can be taken as
   * equal to the level.
   */
  private Movement ofFormulas() {
    Size kept = order == 0 ? Size.ZERO : amplified(order - 1);
    Size dropped =
        Size.largest(IntStream.range(order, part.degree()).mapToObj(i -> gap(i).min(amplified(i))));
    return Movement.normwise(
        kept.plus(dropped).plus(printedFormulas.times(1.0 / Constants.MULTIPLE)));
  }

  /** Returns the sizes on which a unique answer is compared. */
  Agreement.Sizes sizes() {
    return new Agreement.Sizes(ofFormulas().plus(rounding()), part.scale(), part.feature(order));
  }

  /** Returns the allowance for a gain of the error. */
  Allowance ofGain(Movement storage) {
    return ofError(Movement.fixed(constant), storage);
  }

  /** Returns the allowance for a Hankel singular value of the error. */
  Allowance ofValue(Movement storage) {
    return ofError(Movement.fixed(Size.ZERO), storage);
  }

  /** A norm of the error must resolve the level, unless that is noise. */
  private Allowance ofError(Movement ofConstant, Movement storage) {
    boolean noise =
        rounding().times(Constants.MULTIPLE / Constants.RESOLUTION).exceeds(Size.of(value));
    Size feature = noise ? part.feature(order) : Size.of(value);
    return Allowance.of(
            standard,
            ofOriginal.plus(ofFormulas()).plus(ofConstant).plus(rounding()),
            feature.times(part.scale()).power(0.5),
            feature)
        .excusing(
            () -> printedFormulas.times(0.5),
            "Glover's formulas, as printed, may lose this much where the level is far below the largest value; scale them")
        .excusingStorage(storage);
  }

  /** Returns the allowance for a figure of the dilation, whose formulas divide by every gap. */
  Allowance ofDilation(Movement storage) {
    Size worst =
        Size.largest(
            IntStream.range(order, part.degree())
                .filter(i -> gap(i).exceeds(rounding()))
                .mapToObj(this::amplified));
    return Allowance.of(
            standard,
            ofOriginal
                .plus(ofFormulas())
                .plus(Movement.normwise(worst))
                .plus(rounding().plus(constant)),
            part.scale(),
            part.feature(order))
        .excusingStorage(storage);
  }
}
