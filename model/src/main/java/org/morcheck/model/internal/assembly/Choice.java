package org.morcheck.model.internal.assembly;

import org.morcheck.model.internal.io.Variable;

/** What the user put in a role, in place of the variable of the usual name. */
public sealed interface Choice {
  /** Another variable of the file. */
  record Named(String path) implements Choice {}

  /** A matrix from elsewhere. */
  record Given(Variable.Fitting matrix) implements Choice {}

  /** The identity, with one row for each state. */
  record Identity() implements Choice {}
}
