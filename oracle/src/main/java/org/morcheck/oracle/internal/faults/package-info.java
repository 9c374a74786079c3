/**
 * Textbook reduction routines with planted faults, which measure the power of an audit. Not part of
 * the public API.
 */
@NullMarked
package org.morcheck.oracle.internal.faults;

import org.jspecify.annotations.NullMarked;
