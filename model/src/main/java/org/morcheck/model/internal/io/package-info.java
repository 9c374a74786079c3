/** What every file format needs: guarded input, limits, and the variables that a file holds. */
@NullMarked
package org.morcheck.model.internal.io;

import org.jspecify.annotations.NullMarked;
