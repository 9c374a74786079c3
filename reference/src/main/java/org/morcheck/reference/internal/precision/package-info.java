/** How digits are earned: a computation is repeated at rising precision until two runs agree. */
@NullMarked
package org.morcheck.reference.internal.precision;

import org.jspecify.annotations.NullMarked;
