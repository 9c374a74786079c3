/** Compares the figures that are published with benchmark models with ours. */
@NullMarked
package org.morcheck.reports.internal.models;

import org.jspecify.annotations.NullMarked;
