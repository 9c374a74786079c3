/** Reads and writes systems and matrices as files. */
@NullMarked
package org.morcheck.model.files;

import org.jspecify.annotations.NullMarked;
