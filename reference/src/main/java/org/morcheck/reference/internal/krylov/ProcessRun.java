package org.morcheck.reference.internal.krylov;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.KrylovErrors;
import org.morcheck.model.krylov.PadeViaLanczos;
import org.morcheck.model.krylov.ProcessRequest;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;

/**
 * One run of a Lanczos or Arnoldi request, with the operations that follow it.
 *
 * @param plain whether Lanczos is to give the plain projection
 * @param original whether the process still runs on the system itself
 */
record ProcessRun(
    Pencil pencil,
    Pencil.Expansion expansion,
    ProcessRequest request,
    boolean plain,
    KrylovState process,
    boolean original) {
  private static final int SEARCH_DEPTH = 16;

  /** An entry that lies this share of the bits below the largest is a rounding error. */
  private static final double NOISE_SHARE = 0.875;

  static ProcessRun start(Pencil pencil, ProcessRequest request) {
    Pencil.Expansion expansion = pencil.at(request.pointFor(pencil.system));
    OperatorForm problem = new OperatorForm(expansion.right(), expansion.left(), pencil.d);
    KrylovState empty =
        new ArnoldiProcess(problem, KrylovBasis.start(problem.right()), pencil.working);
    boolean plain = false;
    if (request instanceof PadeViaLanczos pade) {
      boolean lookAhead = !pade.variants().contains(PadeViaLanczos.Variant.NO_LOOK_AHEAD);
      empty = PadeProcess.start(problem, lookAhead, pencil.working);
      plain = pade.variants().contains(PadeViaLanczos.Variant.PLAIN_PROJECTION);
    }
    ProcessRun run =
        new ProcessRun(pencil, expansion, request, plain, empty.approach(request.order()), true);
    return request
        .filter()
        .map(filter -> run.filtered(filter, request.order()))
        .orElseGet(() -> run.extendedTo(request.order()));
  }

  ProcessRun extendedTo(int order) {
    KrylovErrors.requireHigher(process.order(), order);
    return new ProcessRun(pencil, expansion, request, plain, process.runTo(order), original);
  }

  ProcessRun filtered(LinearSystem filter, int order) {
    int copies = KrylovErrors.filterCopies(pencil.system, filter);
    Pencil own = new Pencil(filter, pencil.working);
    // A matrix filter mixes the outputs, so Lanczos needs the whole of its last left block.
    int lost = process.isTwoSided() ? filter.outputs() - 1 : 0;
    return changed(problem -> problem.filteredBy(own, copies, expansion.point), lost, order);
  }

  ProcessRun restarted(List<Scalar> poles) {
    boolean both = process.isTwoSided();
    int cost = poles.size() * Math.max(pencil.system.inputs(), both ? pencil.system.outputs() : 0);
    KrylovErrors.requireStatesLeft(process.order(), cost);
    List<Complex> shifts = poles.stream().map(this::eigenvalueFor).toList();
    return changed(
        problem ->
            new OperatorForm(
                problem.right().shifted(shifts),
                both ? problem.left().shifted(shifts) : problem.left(),
                problem.d()),
        cost,
        process.order() - cost);
  }

  private Complex eigenvalueFor(Scalar pole) {
    Scalar point = expansion.point;
    if (pole.equals(point)) {
      throw KrylovErrors.shiftAtPoint();
    }
    if (point.isInfinite()) {
      return pencil.working.complex(pole);
    }
    return pencil.working.complex(
        pole.isInfinite() ? Scalar.ZERO : Scalar.ONE.divide(pole.subtract(point)));
  }

  private ProcessRun changed(UnaryOperator<OperatorForm> change, int lost, int order) {
    KrylovState chased =
        process.chase(change.apply(process.problem()), change.apply(process.small()), lost);
    return new ProcessRun(pencil, expansion, request, plain, chased.runTo(order), false);
  }

  Outcome outcome() {
    Outcome.Diagnostics diagnostics = process.diagnostics(expansion.point);
    if (plain || (original && !process.isTwoSided())) {
      return plainProjection(diagnostics);
    }
    OperatorForm small = process.projected();
    Model model =
        Model.ofOperator(
            expansion.point,
            small.operator(),
            withoutNoise(small.right().start()),
            withoutNoise(small.left().start()).transpose(),
            small.d());
    Optional<Supplier<Outcome.Bases>> bases =
        original
            ? Optional.of(
                () -> new Outcome.Bases(expansion.solveTransposed(process.left()), process.right()))
            : Optional.empty();
    return Outcome.of(pencil, model, bases, diagnostics, request.stabilize());
  }

  /** Restores the zeros that the recurrences put in each column of a start block. */
  private static BigMatrix withoutNoise(BigMatrix start) {
    double[] floors =
        IntStream.range(0, start.columns())
            .mapToDouble(j -> start.columnRange(j, j + 1).magnitude() - NOISE_SHARE * start.bits())
            .toArray();
    return BigMatrix.of(
        start.rows(),
        start.columns(),
        start.bits(),
        (i, j) -> start.get(i, j).log2() < floors[j] ? Complex.ZERO : start.get(i, j));
  }

  private Outcome plainProjection(Outcome.Diagnostics diagnostics) {
    KrylovErrors.requireUnfiltered(original);
    BigMatrix v = process.right();
    BigMatrix w = process.left();
    Real pivot = pencil.pivot(w, v, expansion.point);
    if (pivot.isZero()) {
      throw !plain ? singularProjection() : KrylovErrors.plainProjectionFails(process.order());
    }
    Model model = pencil.project(w, v);
    if (pencil.system.e().isEmpty()) {
      model =
          new Model(
              pencil.working.identity(model.order()), model.a(), model.b(), model.c(), model.d());
    }
    return Outcome.of(
        pencil,
        model,
        Outcome.projectedBy(w, v),
        plain ? diagnostics : diagnostics.withPivot(pivot),
        request.stabilize());
  }

  private NoAnswerException singularProjection() {
    BigMatrix longer = process.runTo(process.order() + SEARCH_DEPTH).right();
    IntPredicate works =
        order ->
            !pencil
                .pivot(
                    longer.columnRange(0, order).conjugate(),
                    longer.columnRange(0, order),
                    expansion.point)
                .isZero();
    int asked = Math.max(process.order(), request.order());
    String ended =
        asked > process.order()
            ? "the Krylov space ends after " + process.order() + " vectors, and "
            : "";
    return KrylovErrors.noModel(
        asked,
        ended + "the projected pencil is singular at the expansion point",
        KrylovErrors.nearest(asked, longer.columns(), works));
  }
}
