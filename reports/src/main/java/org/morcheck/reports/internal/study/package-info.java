/**
 * Accuracy studies: sweeps that run in parallel, resume, and end in CSV, JSON and SVG. Not part of
 * the public API.
 */
@NullMarked
package org.morcheck.reports.internal.study;

import org.jspecify.annotations.NullMarked;
