package org.morcheck.model.hankel;

import org.morcheck.model.LinearSystem;

/**
 * The system Ĥ behind a Hankel-norm approximant. Every singular value of H − Ĥ equals the level at
 * every frequency; under a contraction that is not all-pass, the level only bounds them.
 *
 * @param whole Ĥ: the approximant with {@link Feedthrough#DILATION}, plus the antistable part
 * @param antistable Ĥ₋, which may leave out states that cancel. It vanishes at s = ∞, or z = −1
 */
public record Dilation(LinearSystem whole, LinearSystem antistable) {}
