/** Systems that put moment matching to the test: breakdowns, circuits and large sparse models. */
@NullMarked
package org.morcheck.oracle.internal.krylov;

import org.jspecify.annotations.NullMarked;
