/** The formulas behind the named systems. Not part of the public API. */
@NullMarked
package org.morcheck.oracle.internal.gallery;

import org.jspecify.annotations.NullMarked;
