/** Questions that rounding cannot answer, such as ranks, settled modulo a large prime. */
@NullMarked
package org.morcheck.reference.internal.exact;

import org.jspecify.annotations.NullMarked;
