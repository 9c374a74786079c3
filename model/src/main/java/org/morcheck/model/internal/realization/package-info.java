/** Exact state-space forms of transfer functions. */
@NullMarked
package org.morcheck.model.internal.realization;

import org.jspecify.annotations.NullMarked;
