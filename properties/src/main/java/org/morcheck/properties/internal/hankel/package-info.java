/** The claims of Hankel-norm approximation. Not part of the public API. */
@NullMarked
package org.morcheck.properties.internal.hankel;

import org.jspecify.annotations.NullMarked;
