package org.morcheck.properties.internal.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Gramians;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.properties.Check;
import org.morcheck.properties.internal.allowance.Allowance;
import org.morcheck.properties.internal.allowance.Probes;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.properties.internal.balancing.Balance;
import org.morcheck.properties.internal.system.Descriptor;
import org.morcheck.properties.internal.system.Original;
import org.morcheck.properties.internal.system.Scaling;
import org.morcheck.properties.spi.Checks;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * Judges gramians against the exact ones and by their defining equations, in balanced coordinates.
 */
public final class GramianClaims {
  private GramianClaims() {}

  /** Judges P and Q of (E⁻¹A, E⁻¹B, C). For Q, the solution of the equation with E is right too. */
  public static List<Check> judge(LinearSystem system, Gramians claimed, Standard standard) {
    Descriptor pencil = Descriptor.of(system, standard);
    Original original = new Original(system, Rational.ZERO, standard);
    if (original.forms().exact().hasPoleAtInfinity()
        || !original.forms().exact().unstablePoles().isEmpty()) {
      throw new BadInputException(
          "Only a stable system with an invertible E has gramians. Split it, and use the stable part.");
    }
    String shape = system.a().shape();
    if (!claimed.controllability().shape().equals(shape)
        || !claimed.observability().shape().equals(shape)) {
      return List.of(Check.count("controllability-gramian", 1, 0, "the gramians are not " + shape));
    }
    Scaling scaling = Scaling.of(pencil.standardForm());
    Probes<StateSpace> systems =
        Probes.of(
            standard,
            errors ->
                new Descriptor(
                        Optional.empty(), scaling.apply(pencil.byEntry(errors).standardForm()))
                    .moved(errors)
                    .matrices());
    Probes<StateSpace> adjoints =
        systems.map(
            s ->
                new StateSpace(
                    s.a().adjoint(),
                    s.c().adjoint(),
                    s.b().adjoint(),
                    s.d().adjoint(),
                    s.sampleTime()));
    BigMatrix p = standard.lift(claimed.controllability());
    BigMatrix q = standard.lift(claimed.observability());
    List<Check> checks =
        new ArrayList<>(
            judge(
                "controllability-gramian",
                systems,
                Scaling.scale(p, i -> -scaling.ofState(i), j -> -scaling.ofState(j))));
    Stream.concat(Stream.of(q), pencil.e().map(e -> e.adjoint().multiply(q).multiply(e)).stream())
        .map(
            form ->
                judge(
                    "observability-gramian",
                    adjoints,
                    Scaling.scale(form, scaling::ofState, scaling::ofState)))
        .min(Comparator.comparing(Checks::verdict))
        .ifPresent(checks::addAll);
    return checks;
  }

  private static List<Check> judge(String property, Probes<StateSpace> systems, BigMatrix claimed) {
    Standard standard = systems.standard();
    StateSpace s = systems.exact();
    Probes<BigMatrix> gramians =
        systems.then(
            (moved, errors) -> errors.move(Balance.gramian(moved.a(), moved.b(), s.isDiscrete())));
    BigMatrix exact = gramians.exact();
    Function<BigMatrix, Size> residual =
        x -> {
          BigMatrix left =
              s.isDiscrete()
                  ? s.a().multiply(x).multiply(s.a().adjoint()).subtract(x)
                  : s.a().multiply(x).add(x.multiply(s.a().adjoint()));
          return Size.of(left.add(s.b().multiply(s.b().adjoint())));
        };
    Size terms =
        (s.isDiscrete() ? Size.of(s.a()).power(2).plus(Size.ONE) : Size.of(s.a()))
            .times(Size.of(exact));
    Standard.require(
        residual.apply(exact),
        terms.times(standard.unnoticeable()),
        "the gramian misses its own equation");
    return List.of(
        Allowance.of(standard, gramians.movement(residual), terms)
            .zero(property + "-residual", residual.apply(claimed), ""),
        Allowance.of(
                standard, gramians.movement(moved -> Size.between(moved, exact)), Size.of(exact))
            .zero(property, Size.between(claimed, exact), ""));
  }
}
