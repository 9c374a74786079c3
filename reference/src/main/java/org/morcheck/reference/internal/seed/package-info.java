/** Cheap approximations in double, which exact arithmetic then refines or checks. */
@NullMarked
package org.morcheck.reference.internal.seed;

import org.jspecify.annotations.NullMarked;
