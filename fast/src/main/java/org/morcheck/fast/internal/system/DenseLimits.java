package org.morcheck.fast.internal.system;

import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;

/** What the dense methods accept. The checks take no time, and come before any copy is made. */
public final class DenseLimits {
  /** Beyond this a Schur form takes the better part of an hour. */
  private static final int MAX_STATES = 12_000;

  /** The n × n matrices that are alive at once; five more if no Hankel singular value is small. */
  private static final int WORK_MATRICES = 9;

  private static final String SPARSE_METHODS =
      "a moment-matching method (--method pvl, arnoldi, rational or irka), which keeps a model sparse";

  private DenseLimits() {}

  /** Refuses a complex system. */
  public static void requireReal(LinearSystem system) {
    if (!system.isReal()) {
      throw new BadInputException(
          "The system is complex, and the fast engine works on real systems only. Use --engine reference.");
    }
  }

  /** Refuses a system whose dense factorisations would not fit the heap, or not end. */
  public static void requireRoom(LinearSystem system) {
    requireRoom(system.states(), Runtime.getRuntime().maxMemory());
  }

  /** Returns whether {@link #requireRoom} accepts a system. */
  public static boolean hasRoom(LinearSystem system) {
    return system.states() <= MAX_STATES
        && bytesFor(system.states()) <= Runtime.getRuntime().maxMemory();
  }

  private static long bytesFor(int states) {
    return (long) WORK_MATRICES * Double.BYTES * states * states;
  }

  static void requireRoom(int states, long heapBytes) {
    if (states > MAX_STATES) {
      throw new BadInputException(
          "The model has "
              + states
              + " states, and is too large for dense methods, which take at most "
              + MAX_STATES
              + ". Use "
              + SPARSE_METHODS
              + ".");
    }
    long needed = bytesFor(states);
    if (needed > heapBytes) {
      throw new BadInputException(
          "The model has "
              + states
              + " states, and is too large for the heap: dense methods need about "
              + (needed >> 20)
              + " MB, and it has "
              + (heapBytes >> 20)
              + " MB. Give Java more with -Xmx, or use "
              + SPARSE_METHODS
              + ".");
    }
  }
}
