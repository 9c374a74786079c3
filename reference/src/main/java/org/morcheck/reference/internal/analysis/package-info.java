/** What the reference can say of one system. */
@NullMarked
package org.morcheck.reference.internal.analysis;

import org.jspecify.annotations.NullMarked;
