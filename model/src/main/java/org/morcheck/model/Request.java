package org.morcheck.model;

/** A method with its parameters: what an engine is asked for, and what a judge holds it to. */
public interface Request {
  /** Returns the method's name on the command line, such as {@code bt}. */
  String method();
}
