/** What the claims of all methods share. */
@NullMarked
package org.morcheck.properties.internal;

import org.jspecify.annotations.NullMarked;
