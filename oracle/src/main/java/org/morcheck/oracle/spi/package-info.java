/** What the reports and the command line need of the oracle. Not part of the public API. */
@NullMarked
package org.morcheck.oracle.spi;

import org.jspecify.annotations.NullMarked;
