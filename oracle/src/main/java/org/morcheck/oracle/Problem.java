package org.morcheck.oracle;

import org.morcheck.model.LinearSystem;
import org.morcheck.model.Scalar;

/**
 * A system with an order to reduce it to.
 *
 * @param system the system
 * @param order the number of states to reduce it to
 * @param point an expansion point that is no pole, for the methods that take one
 */
public record Problem(LinearSystem system, int order, Scalar point) {}
