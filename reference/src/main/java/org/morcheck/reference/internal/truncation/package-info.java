/** The truncation methods. Not part of the public API. */
@NullMarked
package org.morcheck.reference.internal.truncation;

import org.jspecify.annotations.NullMarked;
