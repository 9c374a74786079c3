/** Support that the project's own modules share; no part of the public interface. */
@NullMarked
package org.morcheck.model.internal;

import org.jspecify.annotations.NullMarked;
