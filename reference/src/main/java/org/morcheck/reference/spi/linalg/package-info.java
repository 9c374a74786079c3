/** Factorisations and matrix equations at any precision, for real and complex data. */
@NullMarked
package org.morcheck.reference.spi.linalg;

import org.jspecify.annotations.NullMarked;
