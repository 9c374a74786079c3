/** Runs outside programs as the subjects of an audit. Not part of the public API. */
@NullMarked
package org.morcheck.oracle.internal.process;

import org.jspecify.annotations.NullMarked;
