/** The claims of modal truncation and of projections. Not part of the public API. */
@NullMarked
package org.morcheck.properties.internal.truncation;

import org.jspecify.annotations.NullMarked;
