/** Line charts as self-contained SVG. Not part of the public API. */
@NullMarked
package org.morcheck.reports.internal.chart;

import org.jspecify.annotations.NullMarked;
