/** The correctness report. Not part of the public API. */
@NullMarked
package org.morcheck.reports.internal.site;

import org.jspecify.annotations.NullMarked;
