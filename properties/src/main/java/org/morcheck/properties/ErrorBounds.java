package org.morcheck.properties;

import org.morcheck.model.Rational;

/**
 * The peak gain of the error H − Ĥ, between what theory allows.
 *
 * @param lower what no model of this order can beat
 * @param measured the peak gain, by the reference's level-set iteration
 * @param upper the method's a-priori bound
 */
public record ErrorBounds(Rational lower, Rational measured, Rational upper) {}
