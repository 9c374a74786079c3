package org.morcheck.fast.internal.hankel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.dense.Svd;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.Rational;

/**
 * Glover's dilation of a balanced system at a level ε that is none of its values. With Γ = ε² − Σ²,
 * S = −sign Γ, W = |Γ|^−½ and D̂ = −εΔ for a constant contraction Δ,
 *
 * <pre>
 * Â = SW(ε²Aᵀ + ΣAΣ + CᵀD̂Bᵀ)W,   B̂ = SW(CᵀD̂ − ΣB),   Ĉ = (D̂Bᵀ − CΣ)W.
 * </pre>
 *
 * <p>These states keep the scale of the balanced ones: for an orthogonal Δ both Lyapunov equations
 * are solved by SΣ. The shorter Â = −Aᵀ + CᵀĈ would cancel terms σ₁/ε times its own size.
 */
final class DilationFormulas {
  /** Where both weights exceed this, a value lies within about a fifth of the level. */
  private static final double NEAR = 1.5;

  /** A singular value of Δ this near 1 is taken as 1. */
  private static final double UNIT = 16 * Roundoff.EPSILON;

  private final double[] values;
  private final double level;

  /** The diagonals of εW, ΣW and S. The first two are ratios, so no square can overflow. */
  private final double[] levelWeights;

  private final double[] valueWeights;
  private final double[] signs;

  DilationFormulas(double[] values, double level) {
    this.values = values;
    this.level = level;
    levelWeights = new double[values.length];
    valueWeights = new double[values.length];
    signs = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      double root = Math.sqrt(Math.abs(values[i] - level)) * Math.sqrt(values[i] + level);
      levelWeights[i] = level / root;
      valueWeights[i] = values[i] / root;
      signs[i] = Math.signum(values[i] - level);
    }
  }

  /** Returns Ĥ for a constant contraction. */
  StateSpace dilation(StateSpace system, RealMatrix contraction) {
    RealMatrix a = system.a();
    RealMatrix loop = system.c().transposeTimes(contraction).timesTranspose(system.b());
    RealMatrix dynamics =
        RealMatrix.of(
            a.rows(),
            a.rows(),
            (i, j) ->
                signs[i]
                    * plusWeighted(
                        levelWeights[i] * levelWeights[j] * (a.get(j, i) - loop.get(i, j) / level),
                        a.get(i, j),
                        i,
                        j));
    StateSpace dilation =
        system
            .with(
                dynamics,
                inputs(system.b(), system.c(), contraction),
                outputs(system.b(), system.c(), contraction))
            .withD(system.d().minus(contraction.times(level)));
    rewriteNearLevel(dilation, system, contraction, loop);
    return dilation;
  }

  /**
   * Rewrites the entries between states near the level, where the formula would divide the
   * residuals of the Lyapunov equations by the gap. Those equations give the symmetric part of SÂ
   * from inner products, as −NNᵀ/2(σᵢ + σⱼ) with N = [SB̂, Ĉᵀ, εW·Cᵀ(I − ΔΔᵀ)^½, εW·B(I − ΔᵀΔ)^½].
   * So even a pole as slow as the gap keeps its side of the axis, and its digits.
   */
  private void rewriteNearLevel(
      StateSpace dilation, StateSpace system, RealMatrix contraction, RealMatrix loop) {
    int[] near =
        IntStream.range(0, values.length)
            .filter(i -> Math.min(levelWeights[i], valueWeights[i]) > NEAR)
            .toArray();
    RealMatrix signed = dilation.b().copy();
    signed.scaleRows(signs);
    RealMatrix defects =
        system
            .c()
            .transposeTimes(defect(contraction))
            .beside(system.b().times(defect(contraction.transpose())));
    defects.scaleRows(levelWeights);
    RealMatrix rows = signed.beside(dilation.c().transpose()).beside(defects).selectRows(near);
    RealMatrix products = rows.timesTranspose(rows);
    RealMatrix a = system.a();
    for (int column = 0; column < near.length; column++) {
      for (int row = 0; row < near.length; row++) {
        int i = near[row];
        int j = near[column];
        double skew =
            (valueWeights[i] * gapWeight(j) + levelWeights[j] * gapWeight(i))
                    * (a.get(i, j) - a.get(j, i))
                - levelWeights[i] * levelWeights[j] * (loop.get(i, j) - loop.get(j, i)) / level;
        dilation
            .a()
            .set(i, j, signs[i] * (skew - products.get(row, column) / (values[i] + values[j])) / 2);
      }
    }
  }

  /** Returns (σ − ε)w. */
  private double gapWeight(int state) {
    return (values[state] - level) / level * levelWeights[state];
  }

  /** Returns a factor F with FFᵀ = I − ΔΔᵀ. */
  private static RealMatrix defect(RealMatrix contraction) {
    Svd svd = Svd.of(contraction);
    RealMatrix factor = svd.u(contraction.rows());
    factor.scaleColumns(
        Arrays.stream(Arrays.copyOf(svd.values(), contraction.rows()))
            .map(gain -> gain > 1 - UNIT ? 0 : Math.sqrt((1 - gain) * (1 + gain)))
            .toArray());
    return factor;
  }

  /**
   * Adds an entry of ΣWAΣW to a term. Far above the level the weights are nearly 1, and their
   * rounding errors would detune the resonances that matter most; so there only their excess
   * multiplies.
   */
  private double plusWeighted(double term, double entry, int i, int j) {
    if (signs[i] < 0 || signs[j] < 0) {
      return term + valueWeights[i] * valueWeights[j] * entry;
    }
    return entry + (term + (excess(i) + valueWeights[i] * excess(j)) * entry);
  }

  /** Returns σw − 1, from (σw)² − (εw)² = 1. */
  private double excess(int state) {
    return levelWeights[state] * levelWeights[state] / (valueWeights[state] + 1);
  }

  /** Returns Ĥ for a contraction with states, which follow those of the system. */
  StateSpace dilation(StateSpace system, StateSpace contraction) {
    StateSpace constant = dilation(system, contraction.d());
    double root = Math.sqrt(level);
    StateSpace whole =
        constant.plus(
            contraction
                .with(contraction.a(), contraction.b().times(root), contraction.c().times(-root))
                .strictlyProper());
    RealMatrix upper = system.c().transposeTimes(contraction.c()).times(-1 / root);
    upper.scaleRows(levelWeights);
    upper.scaleRows(signs);
    RealMatrix lower = contraction.b().timesTranspose(system.b()).times(1 / root);
    lower.scaleColumns(levelWeights);
    whole.a().block(0, system.states(), upper.rows(), upper.columns()).assign(upper);
    whole.a().block(system.states(), 0, lower.rows(), lower.columns()).assign(lower);
    return whole;
  }

  /** Returns B̂. */
  RealMatrix inputs(RealMatrix b, RealMatrix c, RealMatrix contraction) {
    RealMatrix inputs = weighted(c.transposeTimes(contraction), b);
    inputs.scaleRows(signs);
    return inputs;
  }

  /** Returns Ĉ. */
  RealMatrix outputs(RealMatrix b, RealMatrix c, RealMatrix contraction) {
    return weighted(b.timesTranspose(contraction), c.transpose()).transpose();
  }

  /** Overwrites X with −W(εX + ΣY), and returns it. */
  private RealMatrix weighted(RealMatrix x, RealMatrix y) {
    for (int j = 0; j < x.columns(); j++) {
      for (int i = 0; i < x.rows(); i++) {
        x.set(i, j, -(levelWeights[i] * x.get(i, j) + valueWeights[i] * y.get(i, j)));
      }
    }
    return x;
  }

  /**
   * Returns Θ, whose input matrix is Γ⁻¹[ΣCᵀ εB; εCᵀ ΣB], with A = diag(A, −Aᵀ), C = diag(C, −Bᵀ)
   * and D = I.
   */
  StateSpace generator(StateSpace system) {
    RealMatrix seen = system.c().transpose();
    RealMatrix inputs =
        overGamma(valueWeights, seen)
            .beside(overGamma(levelWeights, system.b()))
            .above(overGamma(levelWeights, seen).beside(overGamma(valueWeights, system.b())));
    return new StateSpace(
        system.a().blockDiagonal(system.a().transpose().times(-1)),
        inputs,
        system.c().blockDiagonal(system.b().transpose().times(-1)),
        RealMatrix.identity(inputs.columns()),
        Rational.ZERO);
  }

  private RealMatrix overGamma(double[] weights, RealMatrix x) {
    return RealMatrix.of(
        x.rows(),
        x.columns(),
        (i, j) -> -signs[i] * weights[i] * levelWeights[i] * x.get(i, j) / level);
  }
}
