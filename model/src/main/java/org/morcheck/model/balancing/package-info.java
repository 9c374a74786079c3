/** Requests and results of the balancing methods that have gramians of their own. */
@NullMarked
package org.morcheck.model.balancing;

import org.jspecify.annotations.NullMarked;
