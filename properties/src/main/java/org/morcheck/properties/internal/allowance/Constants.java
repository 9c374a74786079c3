package org.morcheck.properties.internal.allowance;

/** Every constant on which a verdict depends, with its reason. */
public final class Constants {
  /** The width is so many movements: a stable algorithm makes many rounding errors, not one. */
  public static final int MULTIPLE = 200;

  /** The width is a random estimate, so a miss within so many widths proves no fault. */
  public static final int DOUBT = 30;

  /** A movement can be small by chance, so up to this many are tried before a miss counts. */
  public static final int PROBES = 6;

  /** Two movements are small together too rarely to excuse a miss of so many widths. */
  public static final int HOPELESS = 10_000;

  /** A result must keep this share of its digits, however ill-conditioned: 6.4 in double. */
  public static final double DIGITS_KEPT = 0.4;

  /** A result must have the smallest thing that it claims to resolve right to this fraction. */
  public static final double RESOLUTION = 1e-3;

  /**
   * Frequency responses are compared at most this far from a pole on the boundary, relative to the
   * pole's own frequency or the slowest other one. Rounding moves a fourfold pole by a hundredth of
   * it.
   */
  public static final double DETOUR = 1e-2;

  /**
   * A stable pole that makes a norm infinite is this near the boundary, relative to the fastest.
   */
  public static final double NEAR_BOUNDARY = 0x1p-16;

  /** Only a pole this many times beyond all others can stand for one at infinity. */
  public static final double HORIZON = 1e3;

  /** An iteration that stops at a threshold may still be so many thresholds from its limit. */
  public static final int UNSETTLED = 10;

  /** IRKA codes stop at thresholds up to this by default, so such a miss proves no fault. */
  public static final double LOOSEST_THRESHOLD = 1e-4;

  /**
   * An oblique projection, built step by step, loses this much more than one on orthonormal bases.
   */
  public static final int OBLIQUE = 16;

  /** Glover's formulas, as printed, lose up to this many times u·σ₁²/ε. */
  public static final int PRINTED_FORMULAS = 10;

  /**
   * Where neither the data nor the moments fix a response, it must still be right to this share.
   */
  public static final double ROUGHLY = 0.03;

  /** A port that is not roughly right must be the exact answer to data so few roundings away. */
  public static final int FEW = 5;

  /** Units are hardly worse than others if they raise a norm by less than this factor. */
  public static final int HARDLY_WORSE = 5;

  /** A port whose units are this much weaker than the others' is compared on its own scale. */
  public static final double WEAK_PORT = 1e-3;

  /** A low-rank intermediate model is confirmed at the steady state and so many frequencies. */
  public static final int SAMPLED_FREQUENCIES = 5;

  /** The values that an intermediate model drops add up to less than so many floors. */
  public static final int DROPPED_TAIL = 10;

  /** A number with a longer numerator is taken for a rounded one. */
  public static final int EXACT_BITS = 40;

  /** Beyond so many poles, other readings of which are kept are tried only after a violation. */
  public static final int MANY_STATES = 200;

  /** The judge's own errors stay this many bits under one rounding error of the result. */
  public static final int GUARD_BITS = 24;

  /**
   * A probe only sizes an allowance, so its own error may be this share of the one that it tries.
   */
  public static final double PROBE_ERROR = 1.0 / 256;

  /** The judge doubles its precision at most so often before it gives up. */
  public static final int DOUBLINGS = 4;

  /** The multiply-adds that one exact Krylov projection may cost at effort 1: some minutes. */
  public static final double WORK = 1e9;

  private Constants() {}
}
