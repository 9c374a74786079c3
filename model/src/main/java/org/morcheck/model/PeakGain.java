package org.morcheck.model;

/**
 * The largest singular value of H over the boundary.
 *
 * @param gain the supremum
 * @param frequency where it is reached, in radians per unit time; may be infinite, and negative for
 *     a complex system
 */
public record PeakGain(Rational gain, Rational frequency) {}
