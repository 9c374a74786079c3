package org.morcheck.fast.internal.dense;

/** Two shifts of the QR iteration: both real, or conjugate. */
record ShiftPair(Complex first, Complex second) {
  /**
   * Returns the eigenvalues of the 2 × 2 block that ends at an index; if real, the nearer twice.
   */
  static ShiftPair trailing(RealMatrix h, int end) {
    double d = h.get(end - 1, end - 1);
    double p = 0.5 * (h.get(end - 2, end - 2) - d);
    double b = h.get(end - 2, end - 1);
    double c = h.get(end - 1, end - 2);
    double scale = Roundoff.normalizer(Math.abs(p) + Math.abs(b) + Math.abs(c));
    double discriminant = (p * scale) * (p * scale) + (b * scale) * (c * scale);
    double root = Math.sqrt(Math.abs(discriminant)) / scale;
    if (discriminant < 0) {
      return conjugate(new Complex(d + p, root));
    }
    double far = p + Math.copySign(root, p);
    return conjugate(Complex.of(far == 0 ? d : d - b / far * c));
  }

  /** Returns ad hoc shifts near a diagonal entry, to break a cycle. */
  static ShiftPair exceptional(RealMatrix h, int k) {
    double size = Math.abs(h.get(k, k - 1)) + Math.abs(h.get(k - 1, k - 2));
    return conjugate(new Complex(h.get(k, k) + 0.75 * size, 0.66 * size));
  }

  static ShiftPair conjugate(Complex shift) {
    return new ShiftPair(shift, shift.conjugate());
  }

  /** Returns the reflector for the first column of (H − s₁)(H − s₂), on the block from an index. */
  ShortReflector introduce(RealMatrix h, int k) {
    double diagonal = h.get(k, k);
    double below = h.get(k + 1, k);
    double scale =
        Math.abs(diagonal - second.re())
            + Math.abs(second.im())
            + Math.abs(below)
            + Double.MIN_NORMAL;
    double ratio = below / scale;
    return ShortReflector.zeroing(
        ratio * h.get(k, k + 1)
            + (diagonal - first.re()) * ((diagonal - second.re()) / scale)
            - first.im() * (second.im() / scale),
        ratio * ((diagonal - first.re()) + (h.get(k + 1, k + 1) - second.re())),
        ratio * h.get(k + 2, k + 1));
  }
}
