package org.morcheck.model;

/**
 * A minimal realisation (Kalman, 1963): the same transfer function, without the states that the
 * inputs cannot reach or the outputs cannot see. The poles may lie anywhere. The details are {@link
 * MinimalDetails}.
 */
public record MinimalRealization() implements Request {}
