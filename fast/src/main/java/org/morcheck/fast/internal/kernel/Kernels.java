package org.morcheck.fast.internal.kernel;

/**
 * The innermost loops. Every implementation rounds in the same order, so one can replace another at
 * any moment without changing a bit of any result.
 */
public interface Kernels {
  /** The longest sum of one {@link #tile}. Results depend on it, so it is the same everywhere. */
  int TILE_DEPTH = 512;

  /** The interleaved sums of {@link #partialSums}. */
  int PARTIAL_SUMS = 16;

  /** The rows of the matrix that {@link #undoSweep} works on. */
  int STRIP_ROWS = 32;

  /** The vectors that {@link #eliminate} works on at once. */
  int INTERLEAVED = 8;

  /** Returns the rows of C that {@link #tile} updates. */
  int tileRows();

  /** Returns the columns of C that {@link #tile} updates. */
  int tileColumns();

  /**
   * Adds α·A·B to one tile of C, over a range of depths. A is packed column after column, and B row
   * after row, each in an array of its own: offsets would cost a fifth of the speed. Each entry is
   * summed from zero in order of depth, and then added to C.
   */
  void tile(
      int from, int to, double alpha, double[] a, double[] b, double[] c, int cAt, int cStride);

  /** Adds α·x to y. */
  void addScaled(int length, double alpha, double[] x, int xAt, double[] y, int yAt);

  /** Adds four columns of A to y, in order, each times its weight. */
  void addFourScaled(
      int length,
      double w0,
      double w1,
      double w2,
      double w3,
      double[] a,
      int aAt,
      int stride,
      double[] y,
      int yAt);

  /**
   * Sets sums[k] to Σ xᵢyᵢ over i ≡ k, for a length that is a multiple of {@link #PARTIAL_SUMS}.
   */
  void partialSums(int length, double[] x, int xAt, double[] y, int yAt, double[] sums);

  /**
   * Sets sums[8j + k] to Σ aᵢⱼxᵢ over i ≡ k, for four columns j of A and a length that is a
   * multiple of 8.
   */
  void fourPartialSums(
      int length, double[] a, int aAt, int stride, double[] x, int xAt, double[] sums);

  /** Copies {@link #tileRows} entries from each of so many columns of A into a panel. */
  void pack(int columns, double[] a, int aAt, int stride, double[] panel);

  /** Replaces two stretches (x, y) of one array by (cx + sy, cy − sx). */
  void rotate(int length, double c, double s, double[] data, int xAt, int yAt);

  /** Multiplies three adjacent columns from the right by I − τvvᵀ, with v = (1, v1, v2). */
  void reflect(int length, double tau, double v1, double v2, double[] data, int at, int stride);

  /**
   * For {@link #INTERLEAVED} vectors that are stored entry by entry: subtracts from the entry at
   * one index a combination of those in a range of indices, and multiplies it by a factor.
   *
   * @param weights has the first weight at {@code first}, and the others {@code stride} apart
   */
  void eliminate(
      double[] x, int at, int from, int to, double[] weights, int first, int stride, double factor);

  /**
   * Undoes a sweep of {@link #rotate} over the adjacent columns of a strip, from its last rotation
   * back to its first. The column that two rotations share stays in registers (Van Zee, van de
   * Geijn and Quintana-Ortí, 2014).
   *
   * @param pairs c and s of each rotation
   * @param at where the sweep's first column starts
   */
  void undoSweep(double[] pairs, double[] strip, int at);
}
