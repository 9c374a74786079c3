package org.morcheck.fast.internal.hankel;

import org.morcheck.fast.internal.system.StateSpace;

/**
 * The two terms of a dilation, in continuous time.
 *
 * @param stable Ĥ₊, with the dilation's feedthrough
 * @param antistable Ĥ₋, strictly proper
 */
record DilationParts(StateSpace stable, StateSpace antistable) {}
