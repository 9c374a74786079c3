/** The krylov methods. Not part of the public API. */
@NullMarked
package org.morcheck.reference.internal.krylov;

import org.jspecify.annotations.NullMarked;
