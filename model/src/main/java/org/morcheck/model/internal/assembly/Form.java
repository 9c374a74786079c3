package org.morcheck.model.internal.assembly;

/** The ways in which variables describe a system. */
enum Form {
  STATE_SPACE("A", "B"),
  SECOND_ORDER("K", "M"),
  POLYNOMIALS("den", "num"),
  ROOTS("poles", "gain"),
  ZPK("p", "k");

  private final String anchor;
  private final String partner;

  Form(String anchor, String partner) {
    this.anchor = anchor;
    this.partner = partner;
  }

  boolean isTransferFunction() {
    return this != STATE_SPACE && this != SECOND_ORDER;
  }

  /** Returns the name that marks this form. */
  String anchor() {
    return anchor;
  }

  /** Returns a second name without which the first is taken for an unrelated variable. */
  String partner() {
    return partner;
  }
}
