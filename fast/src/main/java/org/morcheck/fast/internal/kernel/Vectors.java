package org.morcheck.fast.internal.kernel;

/** Operations on stretches of arrays, each given by an array and the index where it starts. */
public final class Vectors {
  /** Under this length a plain sum is quicker than partial ones. */
  private static final int SHORT = 2 * Kernels.PARTIAL_SUMS;

  private Vectors() {}

  /** Adds α·x to y. */
  public static void addScaled(int length, double alpha, double[] x, int xAt, double[] y, int yAt) {
    KernelChoice.current().addScaled(length, alpha, x, xAt, y, yAt);
  }

  /** Adds α·Ax to y, for an A that is not transposed and the first column x of an operand. */
  public static void addColumns(
      int rows, int depth, double alpha, Operand a, Operand x, double[] y, int yAt) {
    Kernels kernels = KernelChoice.current();
    int p = 0;
    for (; p + 4 <= depth; p += 4) {
      kernels.addFourScaled(
          rows,
          alpha * x.get(p, 0),
          alpha * x.get(p + 1, 0),
          alpha * x.get(p + 2, 0),
          alpha * x.get(p + 3, 0),
          a.data,
          a.index(0, p),
          a.stride,
          y,
          yAt);
    }
    for (; p < depth; p++) {
      kernels.addScaled(rows, alpha * x.get(p, 0), a.data, a.index(0, p), y, yAt);
    }
  }

  /** Returns xᵀy. */
  public static double dot(int length, double[] x, int xAt, double[] y, int yAt) {
    int whole = length < SHORT ? 0 : length & -Kernels.PARTIAL_SUMS;
    double sum = 0;
    if (whole > 0) {
      double[] sums = new double[Kernels.PARTIAL_SUMS];
      KernelChoice.current().partialSums(whole, x, xAt, y, yAt, sums);
      for (int k = 0; k < sums.length; k += 4) {
        sum += (sums[k] + sums[k + 1]) + (sums[k + 2] + sums[k + 3]);
      }
    }
    for (int i = whole; i < length; i++) {
      sum += x[xAt + i] * y[yAt + i];
    }
    return sum;
  }

  /**
   * Adds α·Aᵀx to y, for so many columns of A. They are taken in fours, so a caller that shares
   * them out must cut at multiples of four.
   */
  public static void addDots(
      int length, int columns, double alpha, Operand a, double[] x, int xAt, double[] y, int yAt) {
    int whole = length & -8;
    int j = 0;
    if (length >= SHORT && columns >= 4) {
      Kernels kernels = KernelChoice.current();
      double[] sums = new double[32];
      for (; j + 4 <= columns; j += 4) {
        kernels.fourPartialSums(whole, a.data, a.index(0, j), a.stride, x, xAt, sums);
        for (int q = 0, k = 0; q < 4; q++, k += 8) {
          double sum =
              ((sums[k] + sums[k + 1]) + (sums[k + 2] + sums[k + 3]))
                  + ((sums[k + 4] + sums[k + 5]) + (sums[k + 6] + sums[k + 7]));
          for (int i = whole, at = a.index(0, j + q); i < length; i++) {
            sum += a.data[at + i] * x[xAt + i];
          }
          y[yAt + j + q] += alpha * sum;
        }
      }
    }
    for (; j < columns; j++) {
      y[yAt + j] += alpha * dot(length, a.data, a.index(0, j), x, xAt);
    }
  }

  /** Returns the Euclidean norm, with no overflow or underflow on the way. */
  public static double norm(int length, double[] x, int at) {
    double squares = dot(length, x, at, x, at);
    if (squares > 0x1p-900 && squares < Double.POSITIVE_INFINITY) {
      return Math.sqrt(squares);
    }
    double scale = squares > 1 ? 0x1p-600 : 0x1p600;
    squares = 0;
    for (int i = at; i < at + length; i++) {
      squares += (x[i] * scale) * (x[i] * scale);
    }
    return Math.sqrt(squares) / scale;
  }

  /** Returns √(x² + y²) as {@link Math#hypot} does, but quicker and to two units of roundoff. */
  public static double hypot(double x, double y) {
    double squares = x * x + y * y;
    return squares > 0x1p-900 && squares < Double.POSITIVE_INFINITY
        ? Math.sqrt(squares)
        : StrictMath.hypot(x, y);
  }

  /** Replaces two stretches (x, y) of one array by (cx + sy, cy − sx). */
  public static void rotate(int length, double c, double s, double[] data, int xAt, int yAt) {
    KernelChoice.current().rotate(length, c, s, data, xAt, yAt);
  }

  /** Multiplies three adjacent columns from the right by I − τvvᵀ, with v = (1, v1, v2). */
  public static void reflect(
      int length, double tau, double v1, double v2, double[] data, int at, int stride) {
    KernelChoice.current().reflect(length, tau, v1, v2, data, at, stride);
  }

  /** See {@link Kernels#eliminate}. */
  public static void eliminate(
      double[] x,
      int at,
      int from,
      int to,
      double[] weights,
      int first,
      int stride,
      double factor) {
    KernelChoice.current().eliminate(x, at, from, to, weights, first, stride, factor);
  }

  /** See {@link Kernels#undoSweep}. */
  public static void undoSweep(double[] pairs, double[] strip, int at) {
    KernelChoice.current().undoSweep(pairs, strip, at);
  }
}
