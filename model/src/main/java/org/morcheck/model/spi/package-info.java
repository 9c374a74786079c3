/** What this module offers the project's other modules; no part of the public interface. */
@NullMarked
package org.morcheck.model.spi;

import org.jspecify.annotations.NullMarked;
