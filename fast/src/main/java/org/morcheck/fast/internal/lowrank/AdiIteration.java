package org.morcheck.fast.internal.lowrank;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.kernel.Workers;
import org.morcheck.model.Progress;
import org.morcheck.model.spi.LowRankErrors;

/**
 * Thin factors P ≈ RRᵀ and Q ≈ LLᵀ of both gramians by the alternating direction implicit iteration
 * (Penzl, 1999; Li and White, 2002). Each shift costs one sparse factorisation, and a solve for
 * each input and output.
 *
 * <p>Small residuals alone prove little: B and C may barely touch a pole that is unstable, or so
 * slow that it still matters. So a <em>probe</em>, a standard normal vector g, is iterated beside
 * them, and chooses the shifts. For a unit left eigenvector y, the probe's residual is at least
 * |y*g| times the factor that the shifts have put on y's eigenvalue, which is 1 or more unless that
 * is stable. A residual under τ thus leaves an unstable pole a chance of about τ, in any units.
 */
final class AdiIteration {
  private static final double PROBE_RESIDUAL = 1e-5;

  /** So much of B and of C joins the probe, so that the shifts serve them first. */
  private static final double PORT_WEIGHT = 300;

  private static final long PROBE_SEED = 1955;
  private static final int MAX_SHIFTS = 1000;

  /** The iteration has stalled if so many shifts in a row fail to halve its residual. */
  private static final int PATIENCE = 150;

  /** The factors may fill this share of the heap. */
  private static final double HEAP_SHARE = 0.7;

  final ThinFactor right;
  final ThinFactor left;

  private final LyapunovPencil pencil;
  private final Progress progress;
  private final Residual ofInputs;
  private final Residual ofOutputs;
  private final Residual probe;
  private final ShiftChoice choice;
  private Complex next;
  private int shifts;
  private double blur;

  /** A shift that the probe has taken, and the inputs and outputs have yet to. */
  private LyapunovPencil.@Nullable Shift waiting;

  AdiIteration(LyapunovPencil pencil, Progress progress) {
    this.pencil = pencil;
    this.progress = progress;
    right = new ThinFactor(pencil.input.ports.rows());
    left = new ThinFactor(pencil.input.ports.rows());
    ofInputs = new Residual(pencil.input, pencil.input.source());
    ofOutputs = new Residual(pencil.output, pencil.output.source());
    RealMatrix start = pencil.input.random(1, PROBE_SEED);
    for (RealMatrix ports : List.of(pencil.input.ports, pencil.output.ports)) {
      RealMatrix mixture =
          ports.times(RealMatrix.of(ports.columns(), 1, (j, unused) -> StrictMath.cos(j)));
      start.addScaled(
          PORT_WEIGHT * Roundoff.normalizer(mixture.norm()), pencil.input.free(mixture));
    }
    probe = new Residual(pencil.input, start);
    choice = new ShiftChoice(pencil);
    next = choice.first();
  }

  /** Returns the share by which rounding errors change the damping of the least damped poles. */
  double blur() {
    return blur;
  }

  int shifts() {
    return shifts;
  }

  /** Returns the larger relative residual of the two equations, as the recurrence has it. */
  double residual() {
    return Math.max(ofInputs.relative(), ofOutputs.relative());
  }

  /**
   * Goes on until the probe has died out, and both residuals are under a limit.
   *
   * @throws BadInputException if the system is unstable
   * @throws NoAnswerException if the iteration stalls
   */
  void convergeTo(double limit) {
    double mark = Double.POSITIVE_INFINITY;
    int markedAt = shifts;
    while (!(probe.factor().norm() <= PROBE_RESIDUAL && residual() <= limit)) {
      if (probe.relative() < mark / 2 || probe.relative() > 4 * mark) {
        mark = probe.relative();
        markedAt = shifts;
      }
      if (shifts >= Math.min(MAX_SHIFTS, markedAt + PATIENCE)
          || !Double.isFinite(probe.relative())) {
        throw LowRankErrors.stalled(shifts, Math.max(residual(), probe.relative()));
      }
      requireRoom();
      progress.report("low-rank gramians", shifts, 0);
      step(/* leads= */ true);
    }
    step(/* leads= */ false);
  }

  /** The probe runs one shift ahead, so that the next factorisation overlaps the solves. */
  private void step(boolean leads) {
    LyapunovPencil.Shift shift = waiting;
    waiting = null;
    List<Runnable> tasks = new ArrayList<>();
    if (leads) {
      tasks.add(this::lead);
    }
    if (shift != null) {
      tasks.add(() -> ofInputs.advance(shift, right::append));
      tasks.add(() -> ofOutputs.advance(shift, left::append));
    }
    Workers.forEach(tasks.size(), task -> tasks.get(task).run());
  }

  private void lead() {
    LyapunovPencil.Shift shift = pencil.factor(next);
    probe.advance(shift, choice::add);
    if (Double.isFinite(probe.relative())) {
      next = choice.next(shift.p(), probe.factor());
    }
    shifts++;
    blur = Math.max(blur, pencil.roundingAt(shift.p()) / -shift.p().re());
    waiting = shift;
  }

  private void requireRoom() {
    int columns = right.columns() + left.columns();
    double bytes = (double) Double.BYTES * columns * probe.factor().rows();
    if (bytes > HEAP_SHARE * Runtime.getRuntime().maxMemory()) {
      throw LowRankErrors.tooLarge(columns);
    }
  }
}
