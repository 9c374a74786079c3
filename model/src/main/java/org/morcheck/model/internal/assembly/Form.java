package org.morcheck.model.internal.assembly;

import java.util.List;

/** The ways in which variables describe a system. */
enum Form {
  STATE_SPACE("A", "B", "C"),
  SECOND_ORDER("K", "M"),
  POLYNOMIALS("den", "num"),
  ROOTS("poles", "gain", "zeros"),
  ZPK("p", "k", "z");

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> names;

  Form(String... names) {
    this.names = List.of(names);
  }

  /** Returns the names that a model of this form usually has. */
  List<String> names() {
    return names;
  }

  boolean isTransferFunction() {
    return this != STATE_SPACE && this != SECOND_ORDER;
  }

  /** Returns the name that marks this form. */
  String anchor() {
    return names.get(0);
  }

  /** Returns a second name without which the first is taken for an unrelated variable. */
  String partner() {
    return names.get(1);
  }
}
