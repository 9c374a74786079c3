package org.morcheck.model.files;

/** The part that a matrix plays in a model. */
public enum Role {
  /** The state matrix. */
  A,
  /** The input matrix. */
  B,
  /** The output matrix; in a second-order model it acts on the positions. */
  C,
  /** The feedthrough; in a second-order model, the damping. */
  D,
  /** The descriptor matrix. */
  E,
  /** The mass of a second-order model. */
  M,
  /** The stiffness of a second-order model. */
  K
}
