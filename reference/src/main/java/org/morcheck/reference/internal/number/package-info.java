/** Real and complex binary floating-point numbers of any precision. */
@NullMarked
package org.morcheck.reference.internal.number;

import org.jspecify.annotations.NullMarked;
