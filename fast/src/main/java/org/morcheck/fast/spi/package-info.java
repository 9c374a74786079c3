/** What this module offers the other modules, but not users. */
@NullMarked
package org.morcheck.fast.spi;

import org.jspecify.annotations.NullMarked;
