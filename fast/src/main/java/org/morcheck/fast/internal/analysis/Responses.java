package org.morcheck.fast.internal.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.EquilibratedLu;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.sparse.SparsePencil;
import org.morcheck.fast.internal.system.FactoredSystem;
import org.morcheck.fast.internal.system.Lazy;
import org.morcheck.fast.internal.system.SchurSystem;
import org.morcheck.fast.internal.system.TimeDomain;
import org.morcheck.model.BadInputException;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Progress;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.model.SparseMatrix;

/** Values of a transfer function, by the cheapest way that the system allows. */
final class Responses {
  /** Past this size a sparse factorisation for each point beats one dense Schur form. */
  private static final int LARGE = 1500;

  private final LinearSystem system;
  private final Progress progress;
  private final Lazy<SchurSystem> form;
  private final Lazy<FactoredSystem> factored;
  private final Lazy<Boolean> usesSchurForm;
  private final Lazy<SparsePencil> pencil;

  Responses(LinearSystem system, Lazy<SchurSystem> form, Progress progress) {

    this.system = system;
    this.form = form;
    factored = new Lazy<>(() -> form.get().factored());
    this.progress = progress;
    usesSchurForm =
        new Lazy<>(
            () ->
                !(system.states() > LARGE && system.a() instanceof SparseMatrix)
                    && system
                        .e()
                        .map(e -> !EquilibratedLu.of(RealMatrix.of(e)).isSingular())
                        .orElse(true)
                    && form.get().source().hasOwnStates());
    pencil = new Lazy<>(() -> SparsePencil.of(system));
  }

  List<Matrix> atPoints(List<Scalar> points) {
    return at(points.stream().map(Complex::of).toList());
  }

  List<Matrix> atFrequencies(List<Rational> frequencies) {
    return at(frequencies.stream().map(this::point).toList());
  }

  private Complex point(Rational frequency) {
    if (!system.isDiscrete()) {
      return TimeDomain.CONTINUOUS.point(frequency.doubleValue());
    }
    if (frequency.isInfinite()) {
      throw new BadInputException(
          "A discrete system has no response at infinite frequency. Choose one up to π/dt.");
    }
    return TimeDomain.DISCRETE.point(frequency.multiply(system.sampleTime()).doubleValue());
  }

  private List<Matrix> at(List<Complex> points) {
    List<Matrix> values = new ArrayList<>();
    for (Complex point : points) {
      values.add(
          at(point)
              .orElseThrow(
                  () ->
                      new BadInputException(
                          "The point "
                              + point.toScalar().toString(6)
                              + " is a pole of the system, as far as double precision can tell. Choose another point."))
              .toMatrix());
      progress.report("frequency response", values.size(), points.size());
    }
    return List.copyOf(values);
  }

  private Optional<ComplexMatrix> at(Complex point) {
    if (usesSchurForm.get()) {
      return form.get().hasPoleAt(point)
          ? Optional.empty()
          : Optional.of(factored.get().valueAt(point));
    }
    ComplexMatrix d = ComplexMatrix.of(system.d());
    if (Double.isFinite(point.abs())) {
      return pencil
          .get()
          .solver(point, 1)
          .map(
              solver ->
                  ComplexMatrix.of(system.c())
                      .times(solver.solve(ComplexMatrix.of(system.b()), false))
                      .plus(d));
    }
    if (pencil.get().solver(Complex.ONE, 0).isPresent()) {
      return Optional.of(d);
    }
    return form.get().source().polynomial().states() > 0
        ? Optional.empty()
        : Optional.of(ComplexMatrix.of(form.get().triangular().d()));
  }
}
