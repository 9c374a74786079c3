/** Dense matrices of any precision, and the exact product under all cubic work. */
@NullMarked
package org.morcheck.reference.internal.matrix;

import org.jspecify.annotations.NullMarked;
