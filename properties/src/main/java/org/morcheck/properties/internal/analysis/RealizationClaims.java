package org.morcheck.properties.internal.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.morcheck.model.Analysis;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.properties.Check;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.internal.allowance.Allowance;
import org.morcheck.properties.internal.allowance.Movement;
import org.morcheck.properties.internal.allowance.Probes;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.properties.internal.balancing.Balance;
import org.morcheck.properties.internal.balancing.Balancing;
import org.morcheck.properties.internal.balancing.StablePart;
import org.morcheck.properties.internal.system.Agreement;
import org.morcheck.properties.internal.system.ModalForm;
import org.morcheck.properties.internal.system.Original;
import org.morcheck.properties.internal.system.Poles;
import org.morcheck.properties.internal.system.Stability;
import org.morcheck.properties.internal.system.Tested;
import org.morcheck.properties.internal.truncation.MinimalClaims;
import org.morcheck.properties.spi.Figures;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.system.StateSpace;

/** What the bilinear map, the split and the special realisations promise. */
final class RealizationClaims {
  private final LinearSystem system;
  private final Analysis tested;
  private final FigureClaims figures;
  private final Original original;
  private final StablePart stable;
  private final Standard standard;
  private final List<Check> checks = new ArrayList<>();

  RealizationClaims(LinearSystem system, Analysis tested, FigureClaims figures) {
    this.system = system;
    this.tested = tested;
    this.figures = figures;
    original = figures.original();
    stable = figures.stable();
    standard = original.forms().standard();
  }

  List<Check> checks() {
    bilinear();
    checks.add(original.sameSystem("stable-part", stable.poles().forms(), tested.split().stable()));
    checks.add(
        original.sameSystem(
            "unstable-part",
            original.forms().map(form -> form.part(stable.kept()).withGrowthOf(form)),
            tested.split().unstable()));
    checks.addAll(MinimalClaims.checks(original, system, tested.minimal()));
    if (figures.isStable()) {
      Probes<StateSpace> exact =
          stable.balancing().map(balancing -> balancing.truncated(stable.degree()));
      Probes<ModalForm> stored = exact.then((s, errors) -> ModalForm.stored(s, errors, standard));
      balanced(stored);
      canonical(exact, stored);
    }
    return checks;
  }

  /** A pole at s = 1, z = −1 or infinity has no image that is a state-space system. */
  private void bilinear() {
    ModalForm exact = original.forms().exact();
    Complex point = Complex.of(system.isDiscrete() ? -1 : 1, 0, standard.bits());
    if (exact.hasPoleAtInfinity()
        || exact.poles().stream()
            .anyMatch(
                pole -> original.poles().isWithinRounding(Size.of(pole.subtract(point)), pole))) {
      return;
    }
    LinearSystem image = tested.bilinear();
    // The image is stored in its own realisation, so its figures move as the exact image's do.
    Probes<ModalForm> images =
        original
            .forms()
            .then((form, errors) -> ModalForm.stored(form.system().bilinear(), errors, standard));
    checks.add(original.sameSystem("bilinear-map", images, image));
    if (exact.poles().stream().noneMatch(original.poles()::isOnBoundary)) {
      Probes<ModalForm> found = Tested.read(image, Size.INFINITE, Size.ONE, standard);
      Size d = Size.of(exact.system().d());
      Agreement.Sizes sizes =
          new Agreement.Sizes(Movement.fixed(d.times(standard.roundoff())), d, Size.ZERO);
      Allowance allowance = new Agreement(new Poles(images, Size.ONE), found, sizes).uniform();
      Size ofPeak =
          Size.of(Figures.distance(found.exact().peakGain().gain(), exact.peakGain().gain()));
      List<Rational> values = Balancing.valuesOf(found.exact().stablePart(), stable.scale());
      Size ofValues = Size.of(Figures.distance(values, stable.values()));
      checks.add(allowance.zero("bilinear-keeps-peak-gain", ofPeak, ""));
      checks.add(allowance.zero("bilinear-keeps-hankel-values", ofValues, ""));
    }
  }

  private void balanced(Probes<ModalForm> exact) {
    LinearSystem model = tested.balanced();
    checks.add(original.sameSystem("balanced-realization", exact, model));
    Probes<ModalForm> found = original.read(model);
    Check isStable = Stability.atMost("balanced", found, 0);
    checks.add(
        isStable.verdict() != Verdict.HOLDS
            ? isStable
            : new Agreement(Poles.withoutDetours(exact, original.poles()), found, stable.sizes(1))
                .uniform()
                .zero("balanced", Balance.defect(model, stable.values(), standard), ""));
  }

  /** The form needs distinct values, and divides by their gaps. */
  private void canonical(Probes<StateSpace> exact, Probes<ModalForm> stored) {
    int degree = stable.degree();
    Size distinct = stable.scale().times(standard.roundoff().power(0.5));
    if (system.inputs() * system.outputs() > 1
        || !system.isReal()
        || IntStream.range(0, degree)
            .anyMatch(
                i -> !Size.of(stable.value(i).subtract(stable.value(i + 1))).exceeds(distinct))) {
      return;
    }
    LinearSystem model = tested.canonical();
    checks.add(original.sameSystem("canonical-realization", stored, model));
    if (!system.isDiscrete() && degree > 0) {
      // Unlike any other realisation this one is unique: the balanced one with bᵢ > 0.
      Probes<BigMatrix> ports =
          exact.map(s -> s.b().beside(s.c().transpose()).scaleRows(signs(s.b())));
      Size size = Size.of(ports.exact());
      Size miss =
          model.states() == degree
              ? Size.between(
                  standard.lift(model.b()).beside(standard.lift(model.c()).transpose()),
                  ports.exact())
              : Size.INFINITE;
      Movement movement = ports.movement(moved -> Size.between(moved, ports.exact()));
      checks.add(
          Allowance.of(standard, movement.plus(size.times(standard.roundoff())), size)
              .zero("canonical-form", miss, ""));
    }
  }

  private static List<Real> signs(BigMatrix column) {
    return IntStream.range(0, column.rows())
        .mapToObj(i -> Real.of(column.get(i, 0).real().signum(), column.bits()))
        .toList();
  }
}
