/**
 * Writes proofs of a system's figures, and has the checker accept them. Start at {@link Prover}.
 */
@org.jspecify.annotations.NullMarked
package org.morcheck.prover;
