/** Low-rank gramians of large sparse models, by the ADI iteration. */
@NullMarked
package org.morcheck.reference.internal.lowrank;

import org.jspecify.annotations.NullMarked;
