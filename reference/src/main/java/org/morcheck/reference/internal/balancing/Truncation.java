package org.morcheck.reference.internal.balancing;

/**
 * Balanced truncation (Moore, IEEE Trans. Automat. Control 26, 1981, 17–32): the Lyapunov gramians,
 * and the bound 2Σσᵢ over the dropped values (Glover, Int. J. Control 39, 1984, Theorem 9.6).
 */
public final class Truncation implements BalancingMethod {}
