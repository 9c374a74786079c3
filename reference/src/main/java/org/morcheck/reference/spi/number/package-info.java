/** Real and complex binary floating-point numbers of any precision. */
@NullMarked
package org.morcheck.reference.spi.number;

import org.jspecify.annotations.NullMarked;
