/** The krylov methods. Not part of the public API. */
@NullMarked
package org.morcheck.fast.internal.krylov;

import org.jspecify.annotations.NullMarked;
