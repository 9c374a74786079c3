/**
 * Computed counterexamples to statements that the published sources get wrong. Not part of the
 * public API.
 */
@NullMarked
package org.morcheck.reports.internal.misprints;

import org.jspecify.annotations.NullMarked;
