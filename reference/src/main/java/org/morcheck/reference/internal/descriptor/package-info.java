/** Splits a system with a singular E into a part with finite poles and a polynomial. */
@NullMarked
package org.morcheck.reference.internal.descriptor;

import org.jspecify.annotations.NullMarked;
