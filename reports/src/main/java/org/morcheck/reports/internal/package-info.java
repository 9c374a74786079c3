/** Rendering of results as text, JSON and pages. Not part of the public API. */
@NullMarked
package org.morcheck.reports.internal;

import org.jspecify.annotations.NullMarked;
