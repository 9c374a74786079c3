/** What all parts of the reference engine share. */
@NullMarked
package org.morcheck.reference.internal;

import org.jspecify.annotations.NullMarked;
