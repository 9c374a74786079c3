/**
 * What the reference engine offers morcheck's other modules. It is not for users, and may change.
 */
@NullMarked
package org.morcheck.reference.spi;

import org.jspecify.annotations.NullMarked;
