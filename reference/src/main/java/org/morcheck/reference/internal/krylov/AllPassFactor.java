package org.morcheck.reference.internal.krylov;

import java.util.List;
import org.morcheck.model.krylov.KrylovErrors;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.linalg.MatrixEquations;
import org.morcheck.reference.spi.linalg.Qr;
import org.morcheck.reference.spi.linalg.Spectrum;
import org.morcheck.reference.spi.linalg.Svd;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.PrecisionTooLowException;
import org.morcheck.reference.spi.precision.Working;

/**
 * Multiplies a model from the left by the all-pass factor whose zeros are its unstable poles. For
 * SISO that is Π(s − pᵢ)/(s + p̄ᵢ), or Π(z − pᵢ)/(p̄ᵢz − 1).
 *
 * <p>Let AX = EXΛ hold the unstable poles, and Y = CX. The zeros cancel those poles, which leaves
 * the output injection (A − LC, B − LD, WC, WD) of the same order:
 *
 * <ul>
 *   <li>Continuous: Λ*Q + QΛ = Y*Y, L = EXQ⁻¹Y* and W = I.
 *   <li>Discrete: Λ*QΛ − Q = Y*Y, S = I + YQ⁻¹Y*, L = EXΛQ⁻¹Y*S⁻¹ and W = S^−½.
 * </ul>
 */
record AllPassFactor(Region region) {
  Model stabilize(Model model) {
    Working working = region.working();
    List<Complex> unstable = region.unstable(model.poles(working));
    if (unstable.isEmpty()) {
      return model;
    }
    for (Complex pole : unstable) {
      if (region.side(pole) == 0) {
        throw KrylovErrors.boundaryPole(pole.toScalar());
      }
    }
    BigMatrix x = subspace(model, unstable);
    BigMatrix lambda = restriction(model, x);
    BigMatrix y = model.c().multiply(x);
    BigMatrix seen = observable(lambda, y, model.c().norm());
    return seen.columns() < x.columns()
        ? stabilize(mirrorUnseen(model, x.multiply(Qr.of(seen).complement())))
        : inject(model, x, lambda, y);
  }

  private BigMatrix subspace(Model model, List<Complex> poles) {
    Complex shift = model.regularPoint();
    List<Complex> wanted = poles.stream().map(pole -> pole.subtract(shift).reciprocal()).toList();
    int closeness = region.working().bits() / 8;
    Spectrum part =
        Spectrum.of(model.resolvent(shift))
            .restrict(
                value ->
                    wanted.stream()
                        .anyMatch(
                            known -> known.subtract(value).log2() < known.log2() - closeness));
    if (part.right().columns() != poles.size()) {
      throw new PrecisionTooLowException("the unstable poles cannot be told from the others");
    }
    return Qr.of(part.right()).q();
  }

  private static BigMatrix restriction(Model model, BigMatrix x) {
    return Qr.of(model.e().multiply(x)).solve(model.a().multiply(x));
  }

  private BigMatrix observable(BigMatrix lambda, BigMatrix y, Real scale) {
    Working working = region.working();
    Sequence rows = Sequence.of(lambda.adjoint(), Ranks.range(y.adjoint(), scale, working));
    return KrylovBasis.start(rows).orthonormalTo(lambda.rows(), working).vectors();
  }

  /** Poles that no output sees can be put anywhere, without a change in the transfer function. */
  private Model mirrorUnseen(Model model, BigMatrix x) {
    BigMatrix lambda = restriction(model, x);
    BigMatrix mirrored =
        region.discrete() ? Lu.of(lambda.adjoint()).inverse() : lambda.adjoint().negate();
    BigMatrix change =
        model.e().multiply(x).multiply(mirrored.subtract(lambda)).multiply(x.adjoint());
    return new Model(model.e(), model.a().add(change), model.b(), model.c(), model.d());
  }

  private Model inject(Model model, BigMatrix x, BigMatrix lambda, BigMatrix y) {
    BigMatrix outer = y.adjoint().multiply(y).negate();
    BigMatrix q =
        region.discrete()
            ? MatrixEquations.stein(lambda.adjoint(), outer)
            : MatrixEquations.lyapunov(lambda.adjoint(), outer);
    BigMatrix gain = Lu.of(q).solve(y.adjoint());
    BigMatrix w = region.working().identity(y.rows());
    if (region.discrete()) {
      BigMatrix s = w.add(y.multiply(gain)).hermitianPart();
      gain = Lu.of(s).solveFromRight(lambda.multiply(gain));
      Svd svd = Svd.of(s);
      BigMatrix u = svd.left(s.rows());
      w =
          u.scaleColumns(svd.values().stream().map(Real::inverseSqrt).toList())
              .multiply(u.adjoint());
    }
    BigMatrix l = model.e().multiply(x).multiply(gain);
    return new Model(
        model.e(),
        model.a().subtract(l.multiply(model.c())),
        model.b().subtract(l.multiply(model.d())),
        w.multiply(model.c()),
        w.multiply(model.d()));
  }
}
