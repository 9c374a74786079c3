/**
 * What all checks share: allowances, probes and exact system algebra. Not part of the public API.
 */
@NullMarked
package org.morcheck.properties.internal;

import org.jspecify.annotations.NullMarked;
