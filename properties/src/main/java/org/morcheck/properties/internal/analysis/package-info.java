/** The claims about poles, norms, gramians and realisations. */
@NullMarked
package org.morcheck.properties.internal.analysis;

import org.jspecify.annotations.NullMarked;
