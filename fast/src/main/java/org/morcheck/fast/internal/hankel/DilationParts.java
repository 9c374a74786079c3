package org.morcheck.fast.internal.hankel;

import org.morcheck.fast.internal.system.StateSpace;

/**
 * The two terms of a dilation, in continuous time.
 *
 * @param stable Ĥ₊, with the dilation's feedthrough
 * @param antistable Ĥ₋, strictly proper
 * @param antistableForm Ĥ₋ in real Schur form if one is at hand, or else as it is. It only spares a
 *     factorisation; results come from the other realisation, which is the more accurate.
 */
record DilationParts(StateSpace stable, StateSpace antistable, StateSpace antistableForm) {
  DilationParts(StateSpace stable, StateSpace antistable) {
    this(stable, antistable, antistable);
  }
}
