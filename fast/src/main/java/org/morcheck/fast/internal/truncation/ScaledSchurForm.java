package org.morcheck.fast.internal.truncation;

import java.util.Arrays;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Schur;
import org.morcheck.fast.internal.system.Bases;
import org.morcheck.fast.internal.system.StandardForm;
import org.morcheck.fast.internal.system.StateScaling;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.LinearSystem;

/**
 * A SISO system with a quasi-triangular A, in states where no row of [A B] outweighs its column of
 * [A; C]. Scaling A alone would not do: a pole near zero could then take a huge entry of B, and
 * hide the other states from the orthogonal transformations that follow.
 *
 * @param bases lead from the source's states to these
 */
record ScaledSchurForm(StandardForm source, StateSpace triangular, Bases bases) {

  static ScaledSchurForm of(LinearSystem given) {
    StandardForm source = StandardForm.inOwnStates(given);
    StateSpace system = source.system();
    double[] scales = StateScaling.withPorts(system);
    StateSpace scaled = system.scaled(scales);
    Schur form = Schur.of(scaled.a());
    RealMatrix left = form.z().copy();
    RealMatrix right = form.z().copy();
    left.scaleRows(Arrays.stream(scales).map(scale -> 1 / scale).toArray());
    right.scaleRows(scales);
    return new ScaledSchurForm(
        source,
        scaled.with(form.t(), form.z().transposeTimes(scaled.b()), scaled.c().times(form.z())),
        new Bases(left, right));
  }
}
