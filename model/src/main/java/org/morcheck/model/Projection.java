package org.morcheck.model;

/**
 * Bases with (Ê, Â, B̂, Ĉ) = (ZᵀEV, ZᵀAV, ZᵀB, CV). The transpose is not conjugated. Where both
 * systems have E = I, this says ZᵀV = I.
 *
 * @param z the left basis, states × order
 * @param v the right basis, states × order
 */
public record Projection(Matrix z, Matrix v) {}
