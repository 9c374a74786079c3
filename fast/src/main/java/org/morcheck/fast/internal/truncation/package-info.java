/** The truncation methods. Not part of the public API. */
@NullMarked
package org.morcheck.fast.internal.truncation;

import org.jspecify.annotations.NullMarked;
