/** The claims of balanced truncation and singular perturbation. Not part of the public API. */
@NullMarked
package org.morcheck.properties.internal.balancing;

import org.jspecify.annotations.NullMarked;
