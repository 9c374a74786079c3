/**
 * The morcheck command. Its commands, flags, JSON keys and exit codes are the interface; its
 * classes are not.
 */
@NullMarked
package org.morcheck.cli;

import org.jspecify.annotations.NullMarked;
