/** The claims on large sparse models, which rest on low-rank gramians. */
@NullMarked
package org.morcheck.properties.internal.lowrank;

import org.jspecify.annotations.NullMarked;
