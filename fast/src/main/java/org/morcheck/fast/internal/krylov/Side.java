package org.morcheck.fast.internal.krylov;

/** The two Krylov spaces: that of the operator and the inputs, and that of the transposes. */
enum Side {
  RIGHT,
  LEFT;

  Side opposite() {
    return this == RIGHT ? LEFT : RIGHT;
  }

  boolean isTransposed() {
    return this == LEFT;
  }

  <T> T pick(T right, T left) {
    return this == RIGHT ? right : left;
  }
}
