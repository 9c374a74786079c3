/** Sparse products and a multifrontal LU factorisation, real and complex. */
@NullMarked
package org.morcheck.fast.internal.sparse;

import org.jspecify.annotations.NullMarked;
