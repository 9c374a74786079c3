/** The claims of the methods that reduce the balanced stable part. */
@NullMarked
package org.morcheck.properties.internal.balancing;

import org.jspecify.annotations.NullMarked;
