package org.morcheck.fast.internal.krylov;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Progress;
import org.morcheck.model.Reduction;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.Arnoldi;
import org.morcheck.model.krylov.KrylovErrors;
import org.morcheck.model.krylov.KrylovProcess;

/**
 * Block Arnoldi, stopped at some order. The model of the system itself is its plain projection on
 * V; after a filter or a restart it is the Hessenberg model.
 *
 * @param bordered [b, T], so that the column of a source is its index plus the number of inputs
 */
public record ArnoldiProcess(
    Problem problem, ComplexMatrix v, ComplexMatrix bordered, Cluster.Waiting waiting)
    implements KrylovProcess {
  /** How far from a missing order to search for those that exist. */
  private static final int SEARCH_DEPTH = 16;

  private static final double SMALL_PIVOT = 0x1p-16;

  /** Returns the Padé-type model. */
  public static Reduction reduce(LinearSystem system, Arnoldi request, Progress progress) {
    return start(system, request, progress).reduction(request.order());
  }

  static ArnoldiProcess start(LinearSystem system, Arnoldi request, Progress progress) {
    KrylovErrors.requireOrderFits(system, request);
    Problem problem = Problem.of(Descriptor.of(system), request, progress);
    int inputs = problem.ports(Side.RIGHT);
    ArnoldiProcess process =
        new ArnoldiProcess(
                problem,
                ComplexMatrix.zeros(system.states(), 0),
                ComplexMatrix.zeros(0, inputs),
                Cluster.Waiting.atStart(inputs))
            .runTo(request.order());
    return request
        .filter()
        .map(filter -> process.filteredTo(filter, request.order()))
        .orElse(process);
  }

  private int inputs() {
    return problem.ports(Side.RIGHT);
  }

  private ComplexMatrix t() {
    return bordered.columnRange(inputs(), inputs() + order());
  }

  private ComplexMatrix b() {
    return bordered.columnRange(0, inputs());
  }

  private ComplexMatrix c() {
    return problem.expansion().start(Side.LEFT).transposeTimes(v);
  }

  private ArnoldiProcess runTo(int order) {
    if (order == order()) {
      return this;
    }
    Expansion expansion = problem.expansion();
    ArnoldiChain chain =
        new ArnoldiChain(
            new Basis(
                v,
                () ->
                    Optional.of(problem)
                        .filter(Problem::isOriginal)
                        .map(own -> own.system().weightsAt(own.point()))),
            waiting,
            () -> expansion.start(Side.RIGHT),
            block -> expansion.apply(Side.RIGHT, block));
    while (chain.basis().size() < order && !chain.state().sources().isEmpty()) {
      chain.step();
      problem.progress().report("Arnoldi", chain.basis().size(), order);
    }
    int size = chain.basis().size();
    ComplexMatrix larger = bordered.padded(size, inputs() + size);
    chain
        .columns()
        .forEach((source, column) -> larger.set(0, inputs() + source, column.padded(size, 1)));
    return new ArnoldiProcess(problem, chain.basis().columns(), larger, chain.state());
  }

  @Override
  public int order() {
    return v.columns();
  }

  @Override
  public KrylovProcess extendedTo(int order) {
    KrylovErrors.requireHigher(order(), order);
    return runTo(order);
  }

  @Override
  public KrylovProcess filtered(LinearSystem filter) {
    return filteredTo(filter, order());
  }

  private ArnoldiProcess filteredTo(LinearSystem system, int order) {
    Filter filter = problem.rewrite(Descriptor.of(system));
    ComplexMatrix top = filter.rho().beside(filter.pi()).beside(filter.kappa().times(c()));
    ComplexMatrix bottom = b().beside(ComplexMatrix.zeros(order(), filter.states())).beside(t());
    return chase(problem.filtered(filter), top.above(bottom), order()).runTo(order);
  }

  @Override
  public KrylovProcess restarted(List<Scalar> shifts) {
    int cost = shifts.size() * inputs();
    KrylovErrors.requireStatesLeft(order(), cost);
    RestartedExpansion restarted =
        RestartedExpansion.of(problem.expansion(), problem.point(), shifts, Set.of(Side.RIGHT));
    ComplexMatrix shifted = restarted.shifted(Side.RIGHT, b(), t()::times).beside(t());
    return chase(problem.restarted(restarted), shifted, order() - cost).runTo(order() - cost);
  }

  /** Restores the Hessenberg form of a small [b, T] by reflections, and keeps its leading part. */
  private ArnoldiProcess chase(Problem next, ComplexMatrix small, int limit) {
    int length = next.expansion().size();
    List<ComplexMatrix> basis = new ArrayList<>(Problem.embed(small.rows() - order(), v));
    int kept = 0;
    int column = 0;
    for (; kept < limit && column < kept + inputs(); column++) {
      ComplexMatrix bulge = small.block(kept, column, small.rows() - kept, 1);
      boolean dependent = bulge.norm() <= Basis.DEFLATION * small.column(column).norm();
      if (dependent && column - kept == waiting.deflations()) {
        break;
      }
      if (!dependent) {
        int width = BulgeChase.support(bulge);
        ComplexMatrix q = bulge.rowRange(0, width).orthonormal(width);
        small.set(kept, 0, q.adjointTimes(small.rowRange(kept, kept + width)));
        small.set(
            0,
            inputs() + kept,
            small.columnRange(inputs() + kept, inputs() + kept + width).times(q));
        BulgeChase.mix(length, basis, kept++, q);
      }
      small.set(kept, column, ComplexMatrix.zeros(small.rows() - kept, 1));
    }
    return new ArnoldiProcess(
        next,
        ComplexMatrix.join(length, basis.subList(0, kept)),
        small.block(0, 0, kept, inputs() + kept),
        new Cluster.Waiting(
            IntStream.range(column - inputs(), kept).boxed().toList(), column - kept));
  }

  @Override
  public Factorization factorization() {
    return new Factorization(
        v.toMatrix(), v.conjugate().toMatrix(), t().toMatrix(), b().toMatrix(), c().toMatrix());
  }

  @Override
  public Reduction reduction() {
    return reduction(order());
  }

  private Reduction reduction(int asked) {
    Descriptor system = problem.system();
    if (!problem.isOriginal()) {
      SmallModel model =
          SmallModel.ofOperator(problem.point(), t(), b(), c(), problem.feedthrough());
      return diagnostics(1).reduction(system.source(), model, problem.stabilize(), null);
    }
    Projected projected = system.project(v.conjugate(), v);
    double pivot = projected.pivotAt(problem.point());
    if (pivot <= Projected.NOISE) {
      throw KrylovErrors.noModel(
          asked,
          (order() < asked
                  ? "the Krylov space has only " + order() + " dimensions, and on it "
                  : "")
              + "the projected pencil is singular at the expansion point",
          nearestOrders());
    }
    // V*V is I only to rounding, and beside a small pivot that difference would move the moments.
    SmallModel model =
        system.source().e().isEmpty() && pivot > SMALL_PIVOT
            ? projected.model().withE(ComplexMatrix.identity(order()))
            : projected.model();
    return diagnostics(pivot)
        .reduction(
            system.source(), model, problem.stabilize(), () -> system.projection(v.conjugate(), v));
  }

  private Diagnostics diagnostics(double pivot) {
    boolean exact = waiting.sources().isEmpty() || order() == problem.expansion().size();
    return new Diagnostics(
        List.of(problem.point()),
        waiting.deflations(),
        List.of(),
        pivot,
        Diagnostics.lossOf(v.conjugate(), v),
        exact,
        0);
  }

  private List<Integer> nearestOrders() {
    ComplexMatrix longer = runTo(order() + SEARCH_DEPTH).v;
    return KrylovErrors.nearest(
        order(),
        longer.columns(),
        order -> {
          ComplexMatrix leading = longer.columnRange(0, order);
          return problem.system().project(leading.conjugate(), leading).pivotAt(problem.point())
              > Projected.NOISE;
        });
  }
}
