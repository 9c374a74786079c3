/** How far a rounded result may miss an exact statement, and the verdict that follows. */
@NullMarked
package org.morcheck.properties.internal.allowance;

import org.jspecify.annotations.NullMarked;
