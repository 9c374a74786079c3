package org.morcheck.fast.internal.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.morcheck.fast.internal.kernel.Product;
import org.morcheck.fast.internal.kernel.Workers;

/**
 * The small-bulge multishift QR iteration with aggressive early deflation (Braman, Byers and
 * Mathias, 2002). All work is done on copies of diagonal windows; the rest of the matrix follows by
 * products with each window's orthogonal factor.
 */
final class MultishiftQr {
  private static final int SMALL = 75;
  private static final int EXCEPTIONAL_PERIOD = 6;
  private static final int TASK_ROWS = 256;

  /** If early deflation frees this share of its window, it runs again without a sweep. */
  private static final double GOOD_DEFLATION = 0.14;

  private final RealMatrix h;
  private final RealMatrix z;
  private final boolean wholeForm;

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
  }

  private void finishSmallBlock() {
    if (end - start > 1) {
      RealMatrix window = window(start, end).copy();
      RealMatrix u = RealMatrix.identity(end - start);
      DoubleShiftQr.reduce(window, u);
      commit(start, window, u);
    }
    end = start;
  }

  private void iterate(int stalled) {
    int size = end - start;
    int bulges = bulgeCount(h.rows());
    int width = Math.min(size - 1, Math.min(SMALL * 2, (3 * bulges) << Math.min(stalled / 5, 2)));
    int top = end - width;
    EarlyDeflation deflation = new EarlyDeflation(window(top, end), h.get(top, top - 1));
    int deflated = width - deflation.remaining();
    List<ShiftPair> shifts = deflation.shifts(bulges);
    if (deflated > 0) {
      h.set(top, top - 1, deflation.restoreHessenberg());
      commit(top, deflation.t(), deflation.u());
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
    int width = 6 * count + 4;
    List<Runnable> tasks = new ArrayList<>();
    while (positions[count - 1] < end - 1) {
      int top = Math.max(start, positions[count - 1] - 1);
      int bottom = Math.min(end, top + width);
      RealMatrix window = window(top, bottom).copy();
      RealMatrix u = RealMatrix.identity(bottom - top);
      // The chase needs one thread, so the others meanwhile finish the window before.
      tasks.add(0, () -> chase(shifts, positions, top, window, u));
      runAll(tasks);
      store(top, window, u);
      tasks = distantUpdates(top, u);
    }
    runAll(tasks);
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

  /** Stores a transformed window, and applies its similarity to the rest of H and to Z. */
  private void commit(int top, RealMatrix window, RealMatrix u) {
    store(top, window, u);
    runAll(distantUpdates(top, u));
  }

  /** Stores a transformed window, and updates the rows to its right. */
  private void store(int top, RealMatrix window, RealMatrix u) {
    int size = u.rows();
    int bottom = top + size;
    window(top, bottom).assign(window);
    RealMatrix right = h.block(top, bottom, size, (wholeForm ? h.columns() : end) - bottom);
    Product.multiplyLeft(size, right.columns(), u.operand().transpose(), right.operand());
  }

  /** Returns independent tasks that update Z, and the columns above a window. */
  private List<Runnable> distantUpdates(int top, RealMatrix u) {
    int size = u.rows();
    int firstRow = wholeForm ? 0 : start;
    List<Runnable> tasks = new ArrayList<>();
    for (RealMatrix target :
        List.of(z.columnRange(top, top + size), h.block(firstRow, top, top - firstRow, size))) {
      for (int row = 0; row < target.rows(); row += TASK_ROWS) {
        RealMatrix rows = target.rowRange(row, Math.min(target.rows(), row + TASK_ROWS));
        tasks.add(() -> Product.multiplyRight(rows.rows(), size, rows.operand(), u.operand()));
      }
    }
    return tasks;
  }

  private void runAll(List<Runnable> tasks) {
    if (h.rows() <= SMALL) {
      tasks.forEach(Runnable::run);
    } else {
      Workers.forEach(tasks.size(), k -> tasks.get(k).run());
    }
  }
}
