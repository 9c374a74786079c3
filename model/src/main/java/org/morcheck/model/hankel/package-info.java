/** Requests and results of Hankel-norm approximation. */
@NullMarked
package org.morcheck.model.hankel;

import org.jspecify.annotations.NullMarked;
