package org.morcheck.model;

/**
 * Two systems that add up to H.
 *
 * @param stable has the stable poles, and the feedthrough
 * @param unstable has the other poles, and D = 0
 */
public record StableSplit(LinearSystem stable, LinearSystem unstable) {}
