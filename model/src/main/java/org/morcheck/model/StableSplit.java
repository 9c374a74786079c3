package org.morcheck.model;

/**
 * Two systems that add up to H.
 *
 * @param stable has the stable poles, and the feedthrough
 * @param unstable has the other poles in a minimal realisation, then the descriptor states of the
 *     terms in s, s², …. It adds no constant term
 */
public record StableSplit(LinearSystem stable, LinearSystem unstable) {}
