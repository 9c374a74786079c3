package org.morcheck.checker;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What witnesses prove of one system. Each method reads its witness, and returns the check that
 * adds to the facts. The real form of a complex system has two copies of each pole and value.
 */
final class Theorems {
  private final StateSpace realForm;
  private final StateSpace system;
  private final String suffix;
  private final Map<String, Enclosure> facts;
  private final int n;
  private final int copies;
  private boolean stable;

  /** Says that a gramian lies between RRᵀ − X and RRᵀ + X. */
  private record Gramian(Node node, Matrix r, Matrix x, Matrix s) {}

  Theorems(StateSpace realForm, String suffix, Map<String, Enclosure> facts) {
    this.realForm = realForm;
    this.system = realForm.halvedIfReal();
    this.suffix = suffix;
    this.facts = facts;
    this.n = system.a().rows;
    this.copies = 2 * system.b().columns / realForm.b().columns;
  }

  /** Gramians and gains are read only after the poles, on whose check they rest. */
  void read(Node node, List<Runnable> checks) {
    if (node.optional("poles", this::poles, checks)) {
      node.optional("gramians", this::gramians, checks);
      node.optional("peakGain", peak -> gain(peak, 1), checks);
      node.optional("leastGain", least -> gain(least, -1), checks);
    }
    checks.addAll(node.each("moments", this::moments));
  }

  /**
   * Gershgorin and Sylvester: if M is symmetric and SᵀMS strictly diagonally dominant, then M is
   * invertible, and has as many negative eigenvalues as that diagonal has negative entries.
   */
  private static long negatives(Node node, Matrix m, Matrix s) {
    Matrix congruent = s.transpose().times(m.times(s));
    long negatives = congruent.dominantRows(-1);
    node.require(negatives + congruent.dominantRows(1) == m.rows, "a matrix is not dominant");
    return negatives;
  }

  private static void requirePositive(Node node, Matrix m, Matrix s) {
    node.require(negatives(node, m, s) == 0, "a matrix is not positive definite");
  }

  /**
   * The inertia theorem (Ostrowski and Schneider, 1962): if E is invertible and decay(X) positive
   * definite, no pole is on the boundary, and X has a negative eigenvalue for each unstable pole.
   */
  private Runnable poles(Node node) {
    Matrix x = node.symmetric("X", n);
    Matrix s = node.matrix("S", n, n);
    Matrix t = node.matrix("T", n, n);
    Matrix y = node.matrix("Y", n, n);
    return () -> {
      node.require(y.times(system.e()).dominantRows(1) == n, "E is not shown to be invertible");
      requirePositive(node, system.decay(system.a(), system.e(), x), s);
      Matrix unstable = Matrix.of(negatives(node, x, t) / copies);
      stable = unstable.isZero();
      facts.put("unstablePoles" + suffix, new Enclosure(unstable, unstable));
    };
  }

  private Gramian gramian(Node at) {
    return new Gramian(at, at.matrix("R", n, n), at.symmetric("X", n), at.matrix("S", n, n));
  }

  /**
   * Lyapunov and Stein: for a stable system, decay(Z) is positive definite only if Z is. The
   * gramian P has decay(P) = BBᵀ; take Z = X ± (P − RRᵀ).
   */
  private void check(Gramian p, Matrix a, Matrix e, Matrix b) {
    p.node.require(stable, "the system is not stable");
    Matrix room = system.decay(a, e, p.x);
    Matrix residual = b.times(b.transpose()).minus(system.decay(a, e, p.r.times(p.r.transpose())));
    requirePositive(p.node, room.plus(residual), p.s);
    requirePositive(p.node, room.minus(residual), p.s);
  }

  /**
   * Weyl's inequality. The Hankel singular values are the singular values of LᵀER, for any factors
   * P = RRᵀ and Q = LLᵀ, and grow with P and Q. Adding X to P and Y to Q borders that matrix with
   * blocks whose squares sum to at most {@code border}; so no value moves by more than its root.
   */
  private Runnable gramians(Node node) {
    Matrix radius = node.nonNegative("radius");
    Gramian p = gramian(node.child("controllability"));
    Gramian q = gramian(node.child("observability"));
    Runnable h2 = node.has("h2") ? h2(node.child("h2"), p) : () -> {};
    return () -> {
      check(p, system.a(), system.e(), system.b());
      check(q, system.a().transpose(), system.e().transpose(), system.c().transpose());
      h2.run();
      Matrix er = system.e().times(p.r);
      Matrix exe = system.e().times(p.x).times(system.e().transpose());
      Matrix corner = exe.dot(q.x).times(Matrix.of(3));
      Matrix border = exe.times(q.r).dot(q.r).plus(q.x.times(er).dot(er)).plus(corner);
      Matrix g = q.r.transpose().times(er);
      Matrix squares = border.plus(g.offDiagonal().dot(g)).times(Matrix.of(2));
      node.requireAtMost(squares, radius.times(radius), "the radius is too small");
      var diagonal = IntStream.rangeClosed(0, n).mapToObj(g::diagonal);
      List<Matrix> values = diagonal.sorted((x, y) -> y.compare(x)).toList();
      for (int k = 0; k < n / copies; k++) {
        Enclosure value = Enclosure.around(values.get(k * copies), radius);
        facts.put("hsv" + suffix + "[" + (k + 1) + "]", value);
      }
      facts.put("hankel" + suffix, Enclosure.around(values.get(0), radius));
    };
  }

  /** The H2 norm squared is the trace of CPCᵀ + DDᵀ; in continuous time D must vanish. */
  private Runnable h2(Node node, Gramian p) {
    Matrix lower = node.nonNegative("lower");
    Matrix upper = node.nonNegative("upper");
    return () -> {
      node.require(system.discrete() || system.d().isZero(), "the H2 norm is infinite");
      Matrix image = system.c().times(p.r).beside(system.d());
      Enclosure square = Enclosure.around(image.dot(image), system.c().times(p.x).dot(system.c()));
      Matrix times = Matrix.of(copies);
      node.requireAtMost(lower.times(lower).times(times), square.lower(), "lower is too high");
      node.requireAtMost(square.upper(), upper.times(upper).times(times), "upper is too low");
      facts.put("h2" + suffix, new Enclosure(lower, upper));
    };
  }

  /**
   * The easy half of the lemma of Kalman, Yakubovich and Popov. On the boundary, v = [x; u] with
   * (sE − A)x = Bu makes the form of decay(X) vanish. So the positive definite matrix below gives
   * sign·(level²‖u‖² − ‖Hu‖²) > 0 at every frequency. One point and input bound the other side.
   */
  private Runnable gain(Node node, int sign) {
    int m = system.b().columns;
    Matrix level = node.nonNegative("level");
    Matrix gain = node.nonNegative("gain");
    Matrix x = node.symmetric("X", n);
    Matrix s = node.matrix("S", n + m, n + m);
    Matrix input = node.complex("u", m / copies, 1);
    Moments response = Moments.read(node.child("at"), realForm, 1);
    return () -> {
      reach(response, input, gain, sign);
      Matrix f = system.a().beside(system.b()).transpose();
      Matrix g = system.e().beside(system.b().minus(system.b())).transpose();
      Matrix h = system.c().beside(system.d());
      Matrix u = Matrix.identity(0).join(Matrix.identity(m).scale(level), 0, n);
      Matrix supply = u.transpose().times(u).minus(h.transpose().times(h));
      requirePositive(node, system.decay(f, g, x).plus(supply.scale(Matrix.of(sign))), s);
      String name = (sign < 0 ? "leastGain" : stable ? "hinf" : "linf") + suffix;
      facts.put(name, sign < 0 ? new Enclosure(level, gain) : new Enclosure(gain, level));
    };
  }

  /** If each entry of Hu is within r of that of y, |‖Hu‖² − ‖y‖²| ≤ entries·r·(2·max|y| + r). */
  private void reach(Moments at, Matrix u, Matrix gain, int sign) {
    Node node = at.node();
    Matrix re = node.number(at.re());
    Matrix im = node.number(at.im());
    Matrix off = system.discrete() ? re.times(re).plus(im.times(im)).minus(Matrix.of(1)) : re;
    node.require(off.isZero(), "the point is not on the boundary");
    node.require(!u.isZero() || (sign > 0 && gain.isZero()), "u is zero");
    Moments.Ball y = at.check(u).get(0);
    Matrix each = y.centre().largest().times(Matrix.of(2)).plus(y.radius()).times(y.radius());
    Matrix doubt = each.times(Matrix.of(2L * y.centre().rows));
    Matrix excess = y.centre().dot(y.centre()).minus(u.dot(u).times(gain.times(gain)));
    node.requireAtMost(doubt, excess.scale(Matrix.of(sign)), "the gain is not reached");
  }

  private Runnable moments(Node node) {
    Moments at = Moments.read(node, realForm, realForm.b().columns / 2);
    return () -> {
      int index = 0;
      for (Moments.Ball moment : at.check(Matrix.identity(realForm.b().columns))) {
        String name = "moment" + suffix + "[" + index++ + "](" + at.re() + "," + at.im() + ")";
        facts.put(name, Enclosure.around(moment.centre().largest(), moment.radius()));
      }
    };
  }
}
