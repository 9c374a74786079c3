package org.morcheck.checker;

import java.util.ArrayList;
import java.util.List;

/** Encloses the moments of H·U at a point, in real form: the Cxᵢ with Kx₀ = BU and Kxᵢ = Fxᵢ₋₁. */
record Moments(Node node, StateSpace system, String re, String im, Matrix y, List<Ball> steps) {
  /** Each entry of the exact matrix is within the radius of that of the centre. */
  record Ball(Matrix centre, Matrix radius) {}

  static Moments read(Node node, StateSpace system, int columns) {
    int n = system.a().rows / 2;
    List<Ball> steps =
        node.each("steps", x -> new Ball(x.complex("x", n, columns), x.nonNegative("radius")));
    node.expect(!steps.isEmpty(), "steps is empty");
    String re = node.get("real", String.class);
    String im = node.get("imaginary", String.class);
    List.of(re.equals("inf") ? "0" : re, im).forEach(node::number); // Fails early, if at all.
    return new Moments(node, system, re, im, node.complex("Y", n, n), steps);
  }

  /** Neumann's series: if ‖I − YK‖∞ ≤ ½, then K is invertible, and ‖K⁻¹r‖∞ ≤ 2‖Yr‖∞ for every r. */
  List<Ball> check(Matrix u) {
    boolean finite = !re.equals("inf");
    Matrix one = Matrix.identity(y.rows / 2);
    Matrix s = one.scale(node.number(finite ? re : "0")).withImaginary(one.scale(node.number(im)));
    Matrix k = finite ? s.times(system.e()).minus(system.a()) : system.e();
    Matrix next = finite ? system.e().negate() : system.a();
    Matrix defect = Matrix.identity(y.rows).minus(y.times(k)).norm();
    node.requireAtMost(defect.plus(defect), Matrix.of(1), "Y is not near the inverse");
    Matrix growth = y.times(next).norm();
    Matrix inherited = Matrix.of(0);
    Matrix target = system.b().times(u);
    List<Ball> moments = new ArrayList<>();
    for (Ball x : steps) {
      Matrix error = y.times(target.minus(k.times(x.centre))).norm().plus(inherited);
      node.requireAtMost(error.plus(error), x.radius, "a radius is too small");
      Matrix moment = system.c().times(x.centre);
      moment = finite && moments.isEmpty() ? moment.plus(system.d().times(u)) : moment;
      moments.add(new Ball(moment, system.c().norm().times(x.radius)));
      inherited = growth.times(x.radius);
      target = next.times(x.centre);
    }
    return moments;
  }
}
