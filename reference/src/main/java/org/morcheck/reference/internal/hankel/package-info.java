/** The hankel methods. Not part of the public API. */
@NullMarked
package org.morcheck.reference.internal.hankel;

import org.jspecify.annotations.NullMarked;
