/**
 * What accuracy studies need of the reference's internals: fixed precision, and systems deformed
 * without rounding. Not part of the public API.
 */
@NullMarked
package org.morcheck.oracle.internal.study;

import org.jspecify.annotations.NullMarked;
