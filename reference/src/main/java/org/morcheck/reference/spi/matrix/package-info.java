/** Dense matrices of any precision, and the exact product under all cubic work. */
@NullMarked
package org.morcheck.reference.spi.matrix;

import org.jspecify.annotations.NullMarked;
