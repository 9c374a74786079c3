/** Checks proofs in exact arithmetic; docs/proofs.md gives the format. Start at {@link Proof}. */
@org.jspecify.annotations.NullMarked
package org.morcheck.checker;
