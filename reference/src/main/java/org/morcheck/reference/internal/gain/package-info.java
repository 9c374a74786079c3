/** The peak gain over the boundary. */
@NullMarked
package org.morcheck.reference.internal.gain;

import org.jspecify.annotations.NullMarked;
