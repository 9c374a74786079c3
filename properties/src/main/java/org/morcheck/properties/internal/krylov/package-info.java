/** The claims of the moment-matching methods. Sparse systems stay sparse. */
@NullMarked
package org.morcheck.properties.internal.krylov;

import org.jspecify.annotations.NullMarked;
