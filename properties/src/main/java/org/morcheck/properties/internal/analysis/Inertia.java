package org.morcheck.properties.internal.analysis;

import java.util.List;
import java.util.stream.IntStream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Scalar;
import org.morcheck.properties.Check;
import org.morcheck.properties.internal.Standard;

/**
 * If AX + XA* = R ≥ 0 with X Hermitian and (A, R) reachable, then A and X have equally many
 * eigenvalues in each open half plane, and none on the axis (Chen, 1973; Wimmer, 1974).
 */
public final class Inertia {
  private Inertia() {}

  /** Judges that the eigenvalues claimed for A have the inertia of the Hermitian matrix X. */
  public static Check check(List<Scalar> eigenvalues, Matrix hermitian, Standard standard) {
    List<Scalar> ofHermitian = eigenvalues(hermitian, standard);
    long mismatch =
        IntStream.of(-1, 0, 1)
            .mapToLong(sign -> Math.abs(count(eigenvalues, sign) - count(ofHermitian, sign)))
            .max()
            .orElseThrow();
    return Check.count("inertia", mismatch, 0, "eigenvalues on the wrong side of the axis");
  }

  private static List<Scalar> eigenvalues(Matrix square, Standard standard) {
    int size = square.rows();
    return standard
        .reference()
        .analyze(LinearSystem.of(square, Matrix.zeros(size, 1), Matrix.zeros(1, size)))
        .poles();
  }

  private static long count(List<Scalar> eigenvalues, int sign) {
    return eigenvalues.stream().filter(eigenvalue -> eigenvalue.real().signum() == sign).count();
  }
}
