/** Exact algebra that the judge offers morcheck's other modules. It is not for users. */
@NullMarked
package org.morcheck.properties.spi;

import org.jspecify.annotations.NullMarked;
