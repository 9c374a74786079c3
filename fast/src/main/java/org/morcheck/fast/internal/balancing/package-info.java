/** Gramians, Hankel singular values, and the methods that balance. Not part of the public API. */
@NullMarked
package org.morcheck.fast.internal.balancing;

import org.jspecify.annotations.NullMarked;
