/** Every algorithm at any precision. */
@NullMarked
package org.morcheck.reference;

import org.jspecify.annotations.NullMarked;
