/** Dense matrices of doubles and their factorisations. Not part of the public API. */
@NullMarked
package org.morcheck.fast.internal.dense;

import org.jspecify.annotations.NullMarked;
