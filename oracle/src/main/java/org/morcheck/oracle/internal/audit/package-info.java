/** Campaigns that test reduction code on generated systems. Not part of the public API. */
@NullMarked
package org.morcheck.oracle.internal.audit;

import org.jspecify.annotations.NullMarked;
