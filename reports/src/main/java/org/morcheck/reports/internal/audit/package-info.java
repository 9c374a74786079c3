/** The outcome of an audit as text, JSON and JUnit XML. Not part of the public API. */
@NullMarked
package org.morcheck.reports.internal.audit;

import org.jspecify.annotations.NullMarked;
