/** The claims of the moment-matching methods. Not part of the public API. */
@NullMarked
package org.morcheck.properties.internal.krylov;

import org.jspecify.annotations.NullMarked;
