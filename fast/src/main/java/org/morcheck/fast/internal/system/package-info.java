/**
 * Dense systems in double: standard form, scaling, Schur form and splits. Not part of the public
 * API.
 */
@NullMarked
package org.morcheck.fast.internal.system;

import org.jspecify.annotations.NullMarked;
