package org.morcheck.reference.internal.truncation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.Scalar;
import org.morcheck.model.truncation.ModalDetails;
import org.morcheck.model.truncation.ModalTruncation;
import org.morcheck.model.truncation.Mode;
import org.morcheck.model.truncation.PoleSelection;
import org.morcheck.reference.internal.analysis.ReferenceAnalysis;
import org.morcheck.reference.internal.system.MultipleRoots;
import org.morcheck.reference.internal.system.Problem;
import org.morcheck.reference.internal.system.Projected;
import org.morcheck.reference.internal.system.Root;
import org.morcheck.reference.internal.system.Transfer;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Accuracy;
import org.morcheck.reference.spi.precision.Agreement;
import org.morcheck.reference.spi.precision.Working;
import org.morcheck.reference.spi.system.Modes;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * Modal truncation (Davison, IEEE Trans. Automat. Control 11, 1966, 93–101): (WAV, WB, CV, D),
 * where VW is the spectral projector of the chosen poles. The model's transfer function is right to
 * the digits asked for, of its peak; so is each dominance, of the largest.
 */
public final class ModalReduction {
  private final Problem problem;
  private final Accuracy accuracy;
  private final PoleSelection selection;

  /**
   * Whether hidden copies of poles that are not stable are left out. Poles chosen by place stay.
   */
  private final boolean minimal;

  /**
   * A mode in one run.
   *
   * @param shown those of its poles that a model would have
   * @param gain the dominance of a simple pole; for a cluster, its gain beside one of its poles
   */
  private record Found(
      Clusters.Group group, List<Root> poles, List<Root> shown, boolean stable, Real gain) {}

  /** The modes in one run, and what their gains are compared against. */
  private record AllModes(List<Found> modes, Real scale) {
    List<Root> poles() {
      return modes.stream().flatMap(mode -> mode.poles.stream()).toList();
    }

    /** Returns a function that finds the mode of a pole from any run. */
    ToIntFunction<Complex> owner() {
      List<Complex> places = ErrorRoots.values(poles());
      List<Integer> owners = new ArrayList<>();
      for (int index = 0; index < modes.size(); index++) {
        owners.addAll(Collections.nCopies(modes.get(index).poles.size(), index));
      }
      return pole -> owners.get(MultipleRoots.nearest(places, pole));
    }
  }

  private ModalReduction(Problem problem, PoleSelection selection) {
    this.selection = selection;
    this.minimal = !(selection instanceof PoleSelection.Nearest);
    this.problem = problem;
    this.accuracy = problem.accuracy().resolving(problem.system());
  }

  /** Reduces a system. */
  public static Reduction reduce(LinearSystem system, ModalTruncation request, Accuracy accuracy) {
    return new ModalReduction(new Problem(system, accuracy), request.selection()).reduce();
  }

  private Reduction reduce() {
    List<Integer> precisions = new ArrayList<>();
    AllModes allModes =
        accuracy.converge(
            "the modes",
            working -> {
              precisions.add(working.bits());
              return allModes(working);
            },
            ModalReduction::agreement);
    List<Mode> modes = allModes.modes.stream().map(found -> toMode(found, allModes.scale)).toList();
    ModalDetails details =
        ModeChoice.divide(modes.stream().filter(mode -> mode.states() > 0).toList(), selection);
    ToIntFunction<Complex> owner = allModes.owner();
    Predicate<Complex> kept = pole -> details.kept().contains(modes.get(owner.applyAsInt(pole)));
    Predicate<Complex> whole =
        pole -> !minimal || allModes.modes.get(owner.applyAsInt(pole)).stable;
    boolean silent = details.kept().stream().allMatch(mode -> mode.dominance().signum() == 0);
    Transfer transfer = silent ? Transfer.VANISHING : problem.transfer();
    record Run(Projected part, int onBoundary) {}
    Run run =
        accuracy
            .resuming(precisions.subList(Math.max(0, precisions.size() - 2), precisions.size()))
            .converge(
                "the reduced model",
                working -> {
                  Projected others = problem.minimalPart(kept.and(whole.negate()), working);
                  List<Complex> poles =
                      others.system().states() == 0 ? List.of() : problem.visiblePoles(working);
                  return new Run(
                      Projected.of(problem.modes(working).part(kept.and(whole))).add(others),
                      (int)
                          poles.stream()
                              .filter(kept.and(problem.boundary(working)::contains))
                              .count());
                },
                (coarse, fine) -> transfer.bits(coarse.part.system(), fine.part.system()));
    StateSpace reduced = run.part.system();
    LinearSystem model =
        problem.withPolynomial(
            reduced
                .toSystem(Accuracy.digitsOf(reduced.bits()))
                .withD(problem.finitePart().feedthrough()));
    LinearSystem system = problem.system();
    Reduction result =
        problem.finitePart().hasSingularE()
            ? Reduction.of(model, details)
            : Reduction.of(model, details, () -> run.part.toProjection(system));
    return problem.annotate(result, run.onBoundary);
  }

  private AllModes allModes(Working working) {
    Modes whole = problem.modes(working);
    Real size = whole.dynamicsScale();
    List<Found> modes =
        Clusters.of(whole).stream().map(group -> found(group, size, working)).toList();
    // Modes that are not stable have no gain, but their size counts; H = D leaves only noise.
    Real scale = problem.structure().degree() == 0 ? working.real(1) : Real.ZERO;
    for (Found mode : modes) {
      StateSpace part = mode.group.part().system();
      scale = scale.max(mode.gain).max(part.c().norm().multiply(part.b().norm()).divide(size));
    }
    return new AllModes(modes, scale);
  }

  private Found found(Clusters.Group group, Real size, Working working) {
    StateSpace part = group.part().system();
    List<Root> poles =
        MultipleRoots.gather(group.poles(), size, problem.system().isReal(), working);
    Complex pole = Collections.min(ErrorRoots.values(poles), Comparator.comparing(part::depthOf));
    Real depth = part.depthOf(pole);
    if (depth.signum() <= 0
        || group.poles().stream().anyMatch(problem.boundary(working)::contains)) {
      List<Root> shown = minimal ? shown(poles, group, working) : poles;
      return new Found(group, poles, shown, false, Real.ZERO);
    }

    Complex beside = part.isDiscrete() ? pole.phase() : new Complex(Real.ZERO, pole.imaginary());
    Real gain =
        group
            .residue()
            .map(residue -> residue.divide(depth))
            .orElseGet(() -> part.strictlyProper().valueAt(beside).norm());
    return new Found(group, poles, poles, true, gain);
  }

  /**
   * Returns the poles of a group with the multiplicities that they have in the transfer function.
   */
  private List<Root> shown(List<Root> poles, Clusters.Group group, Working working) {
    List<Complex> places = ErrorRoots.values(poles);
    List<Integer> seen =
        problem.visiblePoles(working).stream()
            .filter(group.poles()::contains)
            .map(pole -> MultipleRoots.nearest(places, pole))
            .toList();
    return IntStream.range(0, poles.size())
        .mapToObj(i -> poles.get(i).times(Collections.frequency(seen, i)))
        .toList();
  }

  private static double agreement(AllModes coarse, AllModes fine) {
    double bits = MultipleRoots.agreement(coarse.poles(), fine.poles());
    ToIntFunction<Complex> owner = coarse.owner();
    for (Found mode : fine.modes) {
      Found other = coarse.modes.get(owner.applyAsInt(mode.poles.get(0).value()));
      if (other.stable != mode.stable || other.group.poles().size() != mode.group.poles().size()) {
        return Agreement.NONE;
      }
      bits = Math.min(bits, Agreement.relativeTo(fine.scale, other.gain.subtract(mode.gain)));
    }
    return bits;
  }

  private Mode toMode(Found found, Real scale) {
    int digits = accuracy.outputDigits();
    List<Scalar> poles =
        found.shown.stream()
            .flatMap(
                pole -> Collections.nCopies(pole.multiplicity(), pole.toScalar(digits)).stream())
            .toList();
    if (!found.stable) {
      return new Mode(poles, Rational.INFINITY, Rational.INFINITY);
    }
    Rational noise = scale.timesPowerOfTwo(-Accuracy.bitsOf(digits)).toRational();
    boolean simple = found.group.residue().isPresent();
    Rational gain = simple ? found.gain.toDecimal(digits) : peakGain(found.group.part().system());
    Rational dominance = gain.compareTo(noise) > 0 ? gain : Rational.ZERO;
    return new Mode(
        poles, dominance, simple ? dominance.multiply(Rational.of(poles.size(), 1)) : dominance);
  }

  private Rational peakGain(StateSpace cluster) {
    LinearSystem system = cluster.strictlyProper().toSystem(Accuracy.digitsOf(cluster.bits()));
    return new ReferenceAnalysis(system, problem.accuracy()).peakGain().gain();
  }
}
