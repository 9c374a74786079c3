/** The claims of modal truncation, minimal realisations and projections. */
@NullMarked
package org.morcheck.properties.internal.truncation;

import org.jspecify.annotations.NullMarked;
