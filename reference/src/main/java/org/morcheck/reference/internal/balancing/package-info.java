/** Hankel singular values, balanced realisations, balanced truncation and singular perturbation. */
@NullMarked
package org.morcheck.reference.internal.balancing;

import org.jspecify.annotations.NullMarked;
