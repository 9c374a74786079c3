/** Poles, responses, norms and realisations of one system. Not part of the public API. */
@NullMarked
package org.morcheck.fast.internal.analysis;

import org.jspecify.annotations.NullMarked;
