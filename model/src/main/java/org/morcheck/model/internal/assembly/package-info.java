/** Decides which variables of a file make a system, and builds it. */
@NullMarked
package org.morcheck.model.internal.assembly;

import org.jspecify.annotations.NullMarked;
