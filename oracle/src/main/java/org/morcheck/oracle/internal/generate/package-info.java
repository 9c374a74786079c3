/** How the families of random systems are built. Not part of the public API. */
@NullMarked
package org.morcheck.oracle.internal.generate;

import org.jspecify.annotations.NullMarked;
