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

  /**
   * Returns an engine whose reductions hold the gramians in the given form; at first it is AUTO.
   */
  Engine withGramians(GramianForm form);

  /**
   * Compresses a large sparse system by low-rank gramians, which gives its leading Hankel singular
   * values and its H2 norm too. {@link #analyze} is always dense.
   *
   * @throws BadInputException unless the system is real and stable, and its E invertible or
   *     semi-explicit of index 1
   * @throws NoAnswerException if the iteration stalls
   */
  IntermediateModel compress(LinearSystem system);

  /** Returns the constructions around Hankel-norm approximation. */
  HankelOperations hankel();

  /** Returns the constructions around moment matching. */
  KrylovOperations krylov();

  /** Returns the constructions around truncation and interpolation. */
  TruncationOperations truncation();
}
