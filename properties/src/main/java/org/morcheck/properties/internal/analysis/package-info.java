/** The claims about gramians, norms and realisations. Not part of the public API. */
@NullMarked
package org.morcheck.properties.internal.analysis;

import org.jspecify.annotations.NullMarked;
