package org.morcheck.checker;

import java.util.List;

/** A system with the transfer function H(s) = C(sE − A)⁻¹B + D. */
record StateSpace(Matrix a, Matrix b, Matrix c, Matrix d, Matrix e, boolean discrete) {
  /** Returns the real form, which has twice the states, inputs and outputs. */
  static StateSpace read(Node node, boolean discrete) {
    int n = node.count("states", 0, Proof.MAX_SIZE);
    int m = node.count("inputs", 1, Proof.MAX_SIZE);
    int p = node.count("outputs", 1, Proof.MAX_SIZE);
    Matrix a = node.complex("A", n, n);
    Matrix b = node.complex("B", n, m);
    Matrix e = node.has("E") ? node.complex("E", n, n) : Matrix.identity(2 * n);
    return new StateSpace(a, b, node.complex("C", p, n), node.complex("D", p, m), e, discrete);
  }

  List<Matrix> matrices() {
    return List.of(a, b, c, d, e);
  }

  /** Halves the real form of a real system again, and leaves that of a complex one. */
  StateSpace halvedIfReal() {
    return matrices().stream().allMatch(matrix -> matrix.part(1).isZero())
        ? new StateSpace(a.part(0), b.part(0), c.part(0), d.part(0), e.part(0), discrete)
        : this;
  }

  boolean isSame(StateSpace o) {
    return a.isSame(o.a) && b.isSame(o.b) && c.isSame(o.c) && d.isSame(o.d) && e.isSame(o.e);
  }

  StateSpace minus(StateSpace other) {
    int n = a.rows;
    return new StateSpace(
        a.join(other.a, n, n),
        b.join(other.b, n, 0),
        c.beside(other.c.negate()),
        d.minus(other.d),
        e.join(other.e, n, n),
        discrete);
  }

  /** Returns −(FXGᵀ + GXFᵀ), or in discrete time GXGᵀ − FXFᵀ, for a symmetric X. */
  Matrix decay(Matrix f, Matrix g, Matrix x) {
    Matrix half = f.times(x).times((discrete ? f : g).transpose()).negate();
    return half.plus(discrete ? g.times(x).times(g.transpose()) : half.transpose());
  }
}
