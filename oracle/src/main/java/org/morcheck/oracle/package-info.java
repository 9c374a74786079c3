/** Generated and named systems, and the means to test reduction code on them. */
@NullMarked
package org.morcheck.oracle;

import org.jspecify.annotations.NullMarked;
