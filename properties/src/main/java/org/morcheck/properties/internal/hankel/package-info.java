/** The claims of the Hankel-norm methods. */
@NullMarked
package org.morcheck.properties.internal.hankel;

import org.jspecify.annotations.NullMarked;
