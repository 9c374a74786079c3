/**
 * Finds witnesses in the reference's arithmetic. Nothing here is trusted: a fault can lose a proof,
 * but cannot make a false one. The letters are those of docs/proofs.md.
 */
@org.jspecify.annotations.NullMarked
package org.morcheck.prover.internal;
