package org.morcheck.fast.internal.truncation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.DiagonalScaling;
import org.morcheck.fast.internal.dense.QuasiTriangular;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.dense.Schur;
import org.morcheck.fast.internal.system.Bases;
import org.morcheck.fast.internal.system.StandardForm;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.LinearSystem;

/**
 * A SISO system with a quasi-triangular A, in states where no row of [A B] outweighs its column of
 * [A; C]. Scaling A alone would not do: a pole near zero could then take a huge entry of B, and
 * hide the other states from the orthogonal transformations that follow.
 *
 * @param bases lead from the source's states to these
 */
record EvenForm(StandardForm source, StateSpace triangular, Bases bases) {
  /** The weights of B and C depend on the scaling, so it is repeated. */
  private static final int ROUNDS = 4;

  static EvenForm of(LinearSystem given) {
    StandardForm source = StandardForm.of(given);
    StateSpace system = source.system();
    double[] scales = scales(system);
    StateSpace scaled = system.scaled(scales);
    Schur form = Schur.of(scaled.a());
    RealMatrix left = form.z().copy();
    RealMatrix right = form.z().copy();
    left.scaleRows(Arrays.stream(scales).map(scale -> 1 / scale).toArray());
    right.scaleRows(scales);
    return new EvenForm(
        source,
        scaled.with(form.t(), form.z().transposeTimes(scaled.b()), scaled.c().times(form.z())),
        new Bases(left, right));
  }

  List<Complex> poles() {
    return QuasiTriangular.eigenvalues(triangular.a());
  }

  private static double[] scales(StateSpace system) {
    double[] scales = DoubleStream.generate(() -> 1).limit(system.states()).toArray();
    for (int round = 0; round < ROUNDS; round++) {
      StateSpace scaled = system.scaled(scales);
      double[] change =
          DiagonalScaling.balance(
              normalized(scaled.a())
                  .beside(normalized(scaled.b()))
                  .above(normalized(scaled.c()).beside(RealMatrix.zeros(1, 1))));
      Arrays.setAll(scales, state -> scales[state] * change[state]);
    }
    StateSpace scaled = system.scaled(scales);
    double common = DiagonalScaling.factor(scaled.b().norm(), scaled.c().norm());
    return Arrays.stream(scales).map(scale -> scale * common).toArray();
  }

  private static RealMatrix normalized(RealMatrix matrix) {
    return matrix.times(Roundoff.normalizer(matrix.maxAbs()));
  }
}
