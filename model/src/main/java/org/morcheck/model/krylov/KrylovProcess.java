package org.morcheck.model.krylov;

import java.util.List;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Reduction;
import org.morcheck.model.Scalar;

/**
 * A Lanczos or Arnoldi process, stopped at some order k. It runs on an operator N with a start
 * block R, so that the moments are CNⁱR: N = −K⁻¹E and R = K⁻¹B at a finite point, and N = E⁻¹A and
 * R = E⁻¹B at infinity. Each operation returns a new process and leaves this one as it was. They
 * share one factorisation of K, and belong to one thread.
 */
public interface KrylovProcess {
  /**
   * The bases and the projected operator. NV = VT holds but for the last block of columns, whose
   * residual is orthogonal to W; for Lanczos, WᵀN = TWᵀ holds likewise. A filter's states come
   * before the system's.
   *
   * @param v the right basis
   * @param w the left basis, with WᵀV = I; for Arnoldi, the conjugate of V
   * @param t WᵀNV: banded for Lanczos, and block Hessenberg for Arnoldi
   * @param start WᵀR
   * @param output CV
   */
  record Factorization(Matrix v, Matrix w, Matrix t, Matrix start, Matrix output) {}

  /** Returns the number k of basis vectors. */
  int order();

  /** Returns the reduced model at this order. */
  Reduction reduction();

  /** Returns the bases and the projected operator. */
  Factorization factorization();

  /** Continues to a higher order. */
  KrylovProcess extendedTo(int order);

  /**
   * Returns the process of the same order for F·H, by chasing a bulge down T (Numerical Algorithms
   * 20, 1999, 331–342). F is scalar, or square with an input for each output of H.
   */
  KrylovProcess filtered(LinearSystem filter);

  /**
   * Restarts implicitly, by QR steps (Arnoldi) or HR steps (Lanczos). With φ(N) = Π(N − μᵢI), R
   * becomes φ(N)R, and for Lanczos C becomes Cφ(N). Each shift z is a pole to be rid of: μ = z at
   * infinity, and else 1/(z − s₀). It costs m states (Arnoldi) or max(m, p) states (Lanczos). A
   * real process stays real if the shifts come in conjugate pairs.
   */
  KrylovProcess restarted(List<Scalar> shifts);
}
