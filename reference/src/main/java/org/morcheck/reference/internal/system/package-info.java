/** Systems at a working precision, and the steps that every method shares. */
@NullMarked
package org.morcheck.reference.internal.system;

import org.jspecify.annotations.NullMarked;
