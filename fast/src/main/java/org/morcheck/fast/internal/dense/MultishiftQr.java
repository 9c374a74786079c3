package org.morcheck.fast.internal.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.morcheck.fast.internal.kernel.Product;
import org.morcheck.fast.internal.kernel.Workers;

/**
 * The small-bulge multishift QR iteration with aggressive early deflation (Braman, Byers and
 * Mathias, 2002). All work is done on copies of diagonal windows; the rest of the matrix follows by
 * products with each window's orthogonal factor. Work on a window needs one thread, so the others
 * meanwhile do the products that it does not depend on.
 */
final class MultishiftQr {
  private static final int SMALL = 75;
  private static final int EXCEPTIONAL_PERIOD = 6;
  private static final int TASK_SIZE = 176;

  /** If early deflation frees this share of its window, it runs again without a sweep. */
  private static final double GOOD_DEFLATION = 0.25;

  private final RealMatrix h;
  private final RealMatrix z;
  private final boolean wholeForm;

  /** Similarities that Z, and H outside the active block, have yet to follow. */
  private List<Step> backlog = new ArrayList<>();

  /** A window's similarity, and the active block at its time. */
  private record Step(int top, RealMatrix u, int start, int end) {
    int bottom() {
      return top + u.rows();
    }
  }

  /** The active block. */
  private int start;

  private int end;

  private MultishiftQr(RealMatrix h, RealMatrix z, boolean wholeForm) {
    this.h = h;
    this.z = z;
    this.wholeForm = wholeForm;
    this.end = h.rows();
  }

  /**
   * Overwrites a Hessenberg H with its real Schur form, and Z with its product by the Schur
   * vectors. Unless the whole form is wanted, only the diagonal blocks come out right.
   */
  static void reduce(RealMatrix h, RealMatrix z, boolean wholeForm) {
    new MultishiftQr(h, z, wholeForm).run();
  }

  private void run() {
    int stalled = 0;
    while (end > 0) {
      start = DoubleShiftQr.activeStart(h, end);
      int before = end;
      if (end - start <= SMALL) {
        finishSmallBlock();
      } else {
        iterate(stalled);
      }
      stalled = end < before ? 0 : stalled + 1;
      DoubleShiftQr.requireProgress(stalled, 0);
    }
    runAll(() -> {}, takeBacklog());
  }

  private void finishSmallBlock() {
    if (end - start > 1) {
      RealMatrix window = window(start, end).copy();
      RealMatrix u = RealMatrix.identity(end - start);
      runAll(() -> DoubleShiftQr.reduce(window, u), takeBacklog());
      store(start, window, u);
    }
    end = start;
  }

  private void iterate(int stalled) {
    int size = end - start;
    int bulges = bulgeCount(h.rows());
    int width = Math.min(size - 1, Math.min(SMALL * 2, (3 * bulges) << Math.min(stalled / 5, 2)));
    int top = end - width;
    EarlyDeflation deflation = new EarlyDeflation(window(top, end), h.get(top, top - 1));
    runAll(deflation::run, takeBacklog());
    int deflated = width - deflation.remaining();
    List<ShiftPair> shifts = deflation.shifts(bulges);
    if (deflated > 0) {
      h.set(top, top - 1, deflation.restoreHessenberg());
      store(top, deflation.t(), deflation.u());
      turnColumns(h.block(start, top, top - start, width), deflation.u());
      end -= deflated;
    }
    if (deflated > GOOD_DEFLATION * width || end - start <= SMALL) {
      return;
    }
    if (shifts.isEmpty() || stalled % EXCEPTIONAL_PERIOD == EXCEPTIONAL_PERIOD - 1) {
      shifts =
          IntStream.range(0, bulges)
              .mapToObj(b -> ShiftPair.exceptional(h, end - 1 - 2 * b))
              .toList();
    }
    sweep(shifts);
  }

  private static int bulgeCount(int size) {
    return Math.max(6, Math.min((Product.IN_PLACE - 4) / 6, (int) (0.75 * Math.sqrt(size))));
  }

  /** Chases a chain of bulges, three rows apart, down the active block, a window at a time. */
  private void sweep(List<ShiftPair> shifts) {
    int count = shifts.size();
    int[] positions = new int[count];
    Arrays.fill(positions, start);
    int width = DoubleShiftQr.wholeVectors(6 * count + 4);
    Step last = null;
    while (positions[count - 1] < end - 1) {
      int top = Math.max(start, positions[count - 1] - 1);
      int bottom = Math.min(end, top + width);
      List<Runnable> tasks = last == null ? List.of() : follow(last, bottom);
      RealMatrix window = window(top, bottom).copy();
      RealMatrix u = RealMatrix.identity(bottom - top);
      runAll(() -> chase(shifts, positions, top, window, u), tasks);
      last = store(top, window, u);
    }
    runAll(() -> {}, last == null ? List.of() : follow(last, end));
  }

  /**
   * Brings the active block up to date in the columns that the next window needs, and returns tasks
   * for the rest.
   */
  private List<Runnable> follow(Step step, int needed) {
    int size = step.u.rows();
    turnRows(h.block(step.top, step.bottom(), size, needed - step.bottom()), step.u);
    List<Runnable> tasks = new ArrayList<>();
    addTasks(
        tasks,
        start,
        step.top,
        (from, to) -> turnColumns(h.block(from, step.top, to - from, size), step.u));
    addTasks(
        tasks,
        needed,
        end,
        (from, to) -> turnRows(h.block(step.top, from, size, to - from), step.u));
    return tasks;
  }

  /** Moves each bulge as far down a window as it can go, and accumulates the similarity in U. */
  private void chase(
      List<ShiftPair> shifts, int[] positions, int top, RealMatrix window, RealMatrix u) {
    int bottom = top + u.rows();
    int stop = bottom == end ? end - 1 : bottom - 3;
    int reach = 0;
    for (int b = 0; b < positions.length; b++) {
      int first = positions[b] - top;
      for (int k = positions[b]; k < stop; k++) {
        reach = Math.max(reach, Math.min(k + 3, bottom) - top);
        DoubleShiftQr.chase(
            window, k - top, bottom - top, k == start ? shifts.get(b) : null, u, first, reach);
      }
      positions[b] = Math.max(positions[b], stop);
      stop -= bottom == end ? 0 : 3;
    }
  }

  private RealMatrix window(int from, int to) {
    return h.block(from, from, to - from, to - from);
  }

  private Step store(int top, RealMatrix window, RealMatrix u) {
    Step step = new Step(top, u, start, end);
    window(top, step.bottom()).assign(window);
    if (wholeForm) {
      backlog.add(step);
    }
    return step;
  }

  /**
   * Returns independent tasks, each of which takes some rows or columns through the whole backlog.
   */
  private List<Runnable> takeBacklog() {
    List<Step> steps = backlog;
    backlog = new ArrayList<>();
    List<Runnable> tasks = new ArrayList<>();
    if (steps.isEmpty()) {
      return tasks;
    }
    BiConsumer<RealMatrix, Integer> byRows =
        (target, rows) ->
            addTasks(
                tasks,
                0,
                rows,
                (from, to) ->
                    steps.forEach(
                        step ->
                            turnColumns(
                                target.block(from, step.top, to - from, step.u.rows()), step.u)));
    byRows.accept(z, z.rows());
    byRows.accept(h, steps.get(0).start);
    addTasks(
        tasks,
        steps.get(steps.size() - 1).end,
        h.columns(),
        (from, to) -> {
          for (Step step : steps) {
            int first = Math.min(to, Math.max(from, step.end));
            turnRows(h.block(step.top, first, step.u.rows(), to - first), step.u);
          }
        });
    return tasks;
  }

  private static void addTasks(List<Runnable> tasks, int from, int to, Workers.Range work) {
    for (int next = from; next < to; next += TASK_SIZE) {
      int first = next;
      tasks.add(() -> work.run(first, Math.min(to, first + TASK_SIZE)));
    }
  }

  /** Overwrites X with XU. */
  private static void turnColumns(RealMatrix x, RealMatrix u) {
    Product.multiplyRight(x.rows(), u.rows(), x.operand(), u.operand());
  }

  /** Overwrites X with UᵀX. */
  private static void turnRows(RealMatrix x, RealMatrix u) {
    Product.multiplyLeft(u.rows(), x.columns(), u.operand().transpose(), x.operand());
  }

  private void runAll(Runnable first, List<Runnable> others) {
    if (h.rows() <= SMALL) {
      first.run();
      others.forEach(Runnable::run);
    } else {
      Workers.forEach(1 + others.size(), k -> (k == 0 ? first : others.get(k - 1)).run());
    }
  }
}
