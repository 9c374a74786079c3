/** Dense systems in modal form, and the comparison of their transfer functions. */
@NullMarked
package org.morcheck.properties.internal.system;

import org.jspecify.annotations.NullMarked;
