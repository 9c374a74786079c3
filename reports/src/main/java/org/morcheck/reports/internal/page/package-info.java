/** Pages that are written once, and rendered as HTML or as Markdown. Not part of the public API. */
@NullMarked
package org.morcheck.reports.internal.page;

import org.jspecify.annotations.NullMarked;
