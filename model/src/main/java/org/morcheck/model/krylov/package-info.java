/** Requests and results of moment matching. */
@NullMarked
package org.morcheck.model.krylov;

import org.jspecify.annotations.NullMarked;
