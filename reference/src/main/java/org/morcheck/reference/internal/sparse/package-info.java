/** Sparse matrices and their LU factorisation, at any precision. */
@NullMarked
package org.morcheck.reference.internal.sparse;

import org.jspecify.annotations.NullMarked;
