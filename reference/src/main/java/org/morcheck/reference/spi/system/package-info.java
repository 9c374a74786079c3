/** Systems in the arithmetic of the reference engine. */
@NullMarked
package org.morcheck.reference.spi.system;

import org.jspecify.annotations.NullMarked;
