/** Low-rank gramians of large sparse models, by the ADI iteration. */
@NullMarked
package org.morcheck.fast.internal.lowrank;

import org.jspecify.annotations.NullMarked;
