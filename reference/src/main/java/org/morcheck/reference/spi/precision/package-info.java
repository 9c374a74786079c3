/** The precision control: a computation is repeated at rising precision until two runs agree. */
@NullMarked
package org.morcheck.reference.spi.precision;

import org.jspecify.annotations.NullMarked;
