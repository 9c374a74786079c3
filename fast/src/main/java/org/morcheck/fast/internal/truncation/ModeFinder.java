package org.morcheck.fast.internal.truncation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.morcheck.fast.internal.analysis.FastAnalysis;
import org.morcheck.fast.internal.dense.Complex;
import org.morcheck.fast.internal.dense.ComplexMatrix;
import org.morcheck.fast.internal.dense.Eigenvectors;
import org.morcheck.fast.internal.dense.QuasiTriangular;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Schur;
import org.morcheck.fast.internal.system.Bases;
import org.morcheck.fast.internal.system.KeptPart;
import org.morcheck.fast.internal.system.Part;
import org.morcheck.fast.internal.system.SchurSystem;
import org.morcheck.fast.internal.system.SplitSystem;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.MorcheckException;
import org.morcheck.model.Progress;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.model.truncation.Mode;

/**
 * Divides the poles of a system into {@link Mode}s. Simple poles take their figures from
 * eigenvectors, in O(n³) for all; each cluster costs one reordering of the Schur form.
 */
final class ModeFinder {
  private final SchurSystem schur;
  private final StateSpace system;
  private final RealMatrix sizes;
  private final List<Complex> poles;
  private final SplitSystem split;

  /**
   * The modes that are not stable, in a minimal realisation. Their places are those in this form.
   */
  private final SchurSystem others;

  private final Map<Mode, List<Integer>> places = new HashMap<>();
  private final List<Mode> modes = new ArrayList<>();

  /** Places in the Schur form, with how far errors in the data can move their poles' sum. */
  private record Group(List<Integer> places, double radius, OptionalDouble residue) {}

  ModeFinder(SchurSystem schur, Progress progress) {
    progress.start("Modes");
    this.schur = schur;
    system = schur.source().system();
    sizes = system.a().abs();
    poles = schur.poles();
    Map<Boolean, List<Group>> byStability =
        gathered(simpleGroups()).stream()
            .collect(
                Collectors.partitioningBy(
                    group -> group.places().stream().allMatch(schur::isStable)));
    Set<Integer> stable = new HashSet<>();
    for (Group group : byStability.getOrDefault(true, List.of())) {
      add(stableMode(group), group.places());
      stable.addAll(group.places());
    }
    split = SplitSystem.of(schur, stable::contains);
    others = SchurSystem.of(split.kept());
    // Each pole of the minimal kept part joins the group that it came from.
    List<Group> unstable = byStability.getOrDefault(false, List.of());
    IntStream.range(0, others.poles().size())
        .boxed()
        .collect(
            Collectors.groupingBy(
                k -> nearest(unstable, others.poles().get(k)),
                LinkedHashMap::new,
                Collectors.toList()))
        .values()
        .forEach(
            members ->
                add(
                    new Mode(
                        members.stream().map(k -> others.poles().get(k).toScalar()).toList(),
                        Rational.INFINITY,
                        Rational.INFINITY),
                    members));
  }

  private void add(Mode mode, List<Integer> members) {
    modes.add(mode);
    places.put(mode, members);
  }

  private Group nearest(List<Group> groups, Complex pole) {
    return Collections.min(
        groups,
        Comparator.comparingDouble(
            group ->
                group.places().stream()
                    .mapToDouble(k -> poles.get(k).minus(pole).abs())
                    .min()
                    .orElseThrow()));
  }

  SplitSystem split() {
    return split;
  }

  List<Mode> modes() {
    return modes;
  }

  /** Returns the term of the stable ones among some modes, with the feedthrough. */
  Part stablePartOf(List<Mode> chosen) {
    return schur.part(placesOf(chosen, /* stable= */ true)::contains);
  }

  /** Returns the term of the other ones. */
  KeptPart otherPartOf(List<Mode> chosen) {
    Part part = others.part(placesOf(chosen, /* stable= */ false)::contains);
    return new KeptPart(part.system(), split.keptPart().bases().times(part.bases()));
  }

  private Set<Integer> placesOf(List<Mode> chosen, boolean stable) {
    return chosen.stream()
        .filter(mode -> mode.dominance().isInfinite() != stable)
        .flatMap(mode -> Objects.requireNonNull(places.get(mode)).stream())
        .collect(Collectors.toSet());
  }

  /** Returns each real pole and each conjugate pair. */
  private List<Group> simpleGroups() {
    RealMatrix t = schur.triangular().a();
    Bases bases = schur.part(place -> true).bases();
    ComplexMatrix right = Eigenvectors.right(new Schur(t, bases.right()));
    ComplexMatrix left = Eigenvectors.left(new Schur(t, bases.left())).conjugate();
    RealMatrix reach = sizes.times(right.moduli());
    ComplexMatrix outputs = ComplexMatrix.of(system.c()).times(right);
    ComplexMatrix inputs = ComplexMatrix.of(system.b().transpose()).times(left);
    List<Group> groups = new ArrayList<>();
    for (int k = 0; k < poles.size(); k += QuasiTriangular.blockFrom(t, k)) {
      double overlap = left.column(k).transpose().times(right.column(k)).norm();
      double radius = Mode.DATA_ERROR * left.column(k).moduli().dot(reach.column(k)) / overlap;
      double residue = outputs.column(k).norm() * inputs.column(k).norm() / overlap;
      if (poles.get(k).im() == 0) {
        groups.add(
            new Group(
                List.of(k),
                overlap > 0 ? radius : Double.POSITIVE_INFINITY,
                OptionalDouble.of(residue)));
      } else if (poles.get(k).im() > radius && !areClose(k, k + 1)) {
        groups.add(new Group(List.of(k, k + 1), radius, OptionalDouble.of(residue)));
      } else {
        groups.add(cluster(List.of(k, k + 1)));
      }
    }
    return groups;
  }

  /** The closest groups join first, as a cluster's radius is far smaller than its members'. */
  private List<Group> gathered(List<Group> simple) {
    List<Group> groups = joinedByDistance(simple);
    while (true) {
      double least = Double.POSITIVE_INFINITY;
      List<Group> closest = List.of();
      for (int i = 0; i < groups.size(); i++) {
        for (Group other : groups.subList(0, i)) {
          double distance = distance(groups.get(i), other);
          if (distance < least && distance <= groups.get(i).radius() + other.radius()) {
            least = distance;
            closest = List.of(other, groups.get(i));
          }
        }
      }
      if (closest.isEmpty()) {
        return groups;
      }
      groups.removeAll(closest);
      groups.add(joined(closest));
    }
  }

  private List<Group> joinedByDistance(List<Group> simple) {
    List<Group> rest = new ArrayList<>(simple);
    List<Group> groups = new ArrayList<>();
    while (!rest.isEmpty()) {
      List<Group> chain = new ArrayList<>(List.of(rest.remove(0)));
      for (int link = 0; link < chain.size(); link++) {
        int place = chain.get(link).places().get(0);
        List<Group> near =
            rest.stream().filter(other -> areClose(place, other.places().get(0))).toList();
        rest.removeAll(near);
        chain.addAll(near);
      }
      groups.add(chain.size() == 1 ? chain.get(0) : joined(chain));
    }
    return groups;
  }

  private boolean areClose(int first, int second) {
    Complex origin = system.isDiscrete() ? Complex.ONE : Complex.ZERO;
    double size =
        Math.max(poles.get(first).minus(origin).abs(), poles.get(second).minus(origin).abs());
    return poles.get(first).minus(poles.get(second)).abs() <= Mode.CLUSTER_DISTANCE * size;
  }

  private double distance(Group first, Group second) {
    double least = Double.POSITIVE_INFINITY;
    for (int i : first.places()) {
      for (int j : second.places()) {
        least = Math.min(least, poles.get(i).minus(poles.get(j)).abs());
      }
    }
    return least;
  }

  private Group joined(List<Group> members) {
    return cluster(members.stream().flatMap(member -> member.places().stream()).sorted().toList());
  }

  private Group cluster(List<Integer> members) {
    double radius;
    try {
      Bases bases = schur.part(members::contains).bases();
      radius = Mode.DATA_ERROR * bases.left().abs().dot(sizes.times(bases.right().abs()));
    } catch (MorcheckException inseparable) {
      radius = Double.POSITIVE_INFINITY;
    }
    return new Group(members, radius, OptionalDouble.empty());
  }

  private Mode stableMode(Group group) {
    List<Integer> members = group.places();
    List<Scalar> exact = members.stream().map(place -> poles.get(place).toScalar()).toList();

    if (group.residue().isPresent()) {
      double dominance =
          group.residue().getAsDouble() / system.domain().margin(poles.get(members.get(0)));
      return new Mode(exact, Rational.of(dominance), Rational.of(members.size() * dominance));
    }
    LinearSystem part = schur.part(members::contains).system().strictlyProper().toSystem();
    Rational peak = new FastAnalysis(part, Progress.NONE).peakGain().gain();
    return new Mode(exact, peak, peak);
  }
}
