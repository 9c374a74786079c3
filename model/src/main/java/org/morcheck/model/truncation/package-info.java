/** Requests and results of modal truncation, and of truncation seen as interpolation. */
@NullMarked
package org.morcheck.model.truncation;

import org.jspecify.annotations.NullMarked;
