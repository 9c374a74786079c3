/** The hot loops, the matrix product and the threads that run them. Not part of the public API. */
@NullMarked
package org.morcheck.fast.internal.kernel;

import org.jspecify.annotations.NullMarked;
