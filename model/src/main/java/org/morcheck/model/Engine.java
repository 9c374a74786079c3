package org.morcheck.model;

import org.morcheck.model.hankel.HankelOperations;
import org.morcheck.model.krylov.KrylovOperations;
import org.morcheck.model.truncation.TruncationOperations;

/**
 * Every algorithm, at one precision. An engine is immutable and safe to share between threads. Its
 * methods throw a {@link MorcheckException} rather than return NaN or a wrong model.
 *
 * <p>Use the engines that morcheck ships: this interface gains methods between releases.
 */
public interface Engine {
  /** Returns {@code fast} or {@code reference}. */
  String name();

  /** Returns the precision of the results. */
  Precision precision();

  /** Returns a view of the system that computes on demand, and reuses its factorisations. */
  Analysis analyze(LinearSystem system);

  /** Reduces a system by the method that the request names. */
  Reduction reduce(LinearSystem system, Request request);

  /** Returns the constructions around Hankel-norm approximation. */
  HankelOperations hankel();

  /** Returns the constructions around moment matching. */
  KrylovOperations krylov();

  /** Returns the constructions around truncation and interpolation. */
  TruncationOperations truncation();
}
