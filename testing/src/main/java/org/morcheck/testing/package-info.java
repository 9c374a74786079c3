/** Test support shared by the modules. */
@NullMarked
package org.morcheck.testing;

import org.jspecify.annotations.NullMarked;
