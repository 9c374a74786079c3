/** Sparse matrices and their LU factorisation, at any precision. */
@NullMarked
package org.morcheck.reference.spi.sparse;

import org.jspecify.annotations.NullMarked;
