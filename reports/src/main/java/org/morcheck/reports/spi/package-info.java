/** What the command line needs of the reports. Not part of the public API. */
@NullMarked
package org.morcheck.reports.spi;

import org.jspecify.annotations.NullMarked;
