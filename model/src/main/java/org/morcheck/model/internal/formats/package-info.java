/** One reader or writer for each file format. They know matrices and names, not systems. */
@NullMarked
package org.morcheck.model.internal.formats;

import org.jspecify.annotations.NullMarked;
