/** The theorems of model order reduction as executable checks, with three-way verdicts. */
@NullMarked
package org.morcheck.properties;

import org.jspecify.annotations.NullMarked;
