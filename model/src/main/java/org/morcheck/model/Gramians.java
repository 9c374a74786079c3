package org.morcheck.model;

/**
 * The solutions of AP + PA* + BB* = 0 and A*Q + QA + C*C = 0, or of their discrete counterparts.
 *
 * @param controllability P
 * @param observability Q
 */
public record Gramians(Matrix controllability, Matrix observability) {}
