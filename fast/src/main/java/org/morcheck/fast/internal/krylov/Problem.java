package org.morcheck.fast.internal.krylov;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.model.Progress;
import org.morcheck.model.krylov.KrylovErrors;
import org.morcheck.model.krylov.ProcessRequest;

/**
 * What a process works on: a system about a point, with the filters and restarts applied so far.
 *
 * @param root the expansion of the system itself
 * @param expansion the expansion that the process runs on
 * @param feedthrough that of the filtered system
 * @param scales the unit of each state of that expansion, in the caller's coordinates
 */
record Problem(
    Descriptor system,
    ShiftedExpansion root,
    Expansion expansion,
    ComplexMatrix feedthrough,
    List<Double> scales,
    boolean stabilize,
    Progress progress) {

  static Problem of(Descriptor system, ProcessRequest request, Progress progress) {
    progress.start("Factoring");
    ShiftedExpansion root = system.at(Point.of(request.pointFor(system.source())));
    return new Problem(
        system, root, root, system.feedthrough(), system.scales(), request.stabilize(), progress);
  }

  Point point() {
    return root.point();
  }

  int ports(Side side) {
    return side.pick(feedthrough.columns(), feedthrough.rows());
  }

  /** Returns whether the process runs on the system itself, so that its model is a projection. */
  boolean isOriginal() {
    return expansion instanceof ShiftedExpansion;
  }

  Filter rewrite(Descriptor filter) {
    return Filter.of(
        filter, KrylovErrors.filterCopies(system.source(), filter.source()), point(), feedthrough);
  }

  Problem filtered(Filter filter) {
    return new Problem(
        system,
        root,
        filter.times(expansion),
        filter.feedthrough(),
        Stream.concat(filter.scales().stream(), scales.stream()).toList(),
        stabilize,
        progress);
  }

  Problem restarted(RestartedExpansion restarted) {
    return new Problem(system, root, restarted, feedthrough, scales, stabilize, progress);
  }

  /** Returns a right or left basis in the caller's coordinates. */
  ComplexMatrix unscaled(Side side, ComplexMatrix basis) {
    return basis.rowsScaledBy(
        scales.stream().mapToDouble(scale -> side.pick(scale, 1 / scale)).toArray());
  }

  /** Returns diag(I, basis) by columns, for a filter with so many states. */
  static List<ComplexMatrix> embed(int states, ComplexMatrix basis) {
    ComplexMatrix embedded =
        ComplexMatrix.identity(states).padded(states + basis.rows(), states + basis.columns());
    embedded.set(states, states, basis);
    return IntStream.range(0, embedded.columns()).mapToObj(embedded::column).toList();
  }
}
