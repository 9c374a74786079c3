/** Every algorithm in double. */
@NullMarked
package org.morcheck.fast;

import org.jspecify.annotations.NullMarked;
