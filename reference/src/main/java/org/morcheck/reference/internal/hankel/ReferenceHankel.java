package org.morcheck.reference.internal.hankel;

import java.util.ArrayList;
import java.util.List;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.hankel.DyadicDecomposition;
import org.morcheck.model.hankel.HankelErrors;
import org.morcheck.model.hankel.HankelOperations;
import org.morcheck.model.hankel.HankelRequest;
import org.morcheck.reference.internal.Methods;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Accuracy;
import org.morcheck.reference.spi.system.StateSpace;

/** Hankel-norm approximation at any precision (Glover, 1984). */
public record ReferenceHankel(Accuracy accuracy) implements HankelOperations {

  @Override
  public Reduction reduce(LinearSystem system, HankelRequest request) {
    return Methods.reduce(system, request, accuracy);
  }

  @Override
  public DyadicDecomposition decompose(LinearSystem system) {
    Approximand approximand = new Approximand(system, Rational.ZERO, accuracy);
    if (!approximand.problem().isStable() || approximand.problem().finitePart().isImproper()) {
      throw HankelErrors.notStable();
    }
    List<LinearSystem> terms =
        approximand
            .converge(
                "the all-pass parts",
                run -> new Approximand.Result(terms(approximand, run), Real.ZERO))
            .systems();
    List<DyadicDecomposition.Part> parts = new ArrayList<>();
    int above = 0;
    for (LinearSystem term : terms.subList(1, terms.size())) {
      Approximand.Level level = approximand.optimalLevel(above);
      parts.add(new DyadicDecomposition.Part(term, level.value(), level.multiplicity()));
      above += level.multiplicity();
    }
    return new DyadicDecomposition(terms.get(0).d(), parts);
  }

  /** Returns D₀, H₁, …, H_q: the differences between successive one-step reductions. */
  private static List<StateSpace> terms(Approximand approximand, Approximand.Run run) {
    LinearSystem system = approximand.system();
    List<StateSpace> sums =
        run.balanced()
            .steps(run.working())
            .map(step -> Shapes.resized(step.system(), system.outputs(), system.inputs()))
            .toList();
    List<StateSpace> terms = new ArrayList<>(List.of(sums.get(sums.size() - 1)));
    for (int step = sums.size() - 2; step >= 0; step--) {
      StateSpace part = sums.get(step).add(Shapes.times(sums.get(step + 1), Real.ONE.negate()));
      terms.add(approximand.inOwnTime(part, run.working()));
    }
    return terms;
  }

  @Override
  public LinearSystem generator(LinearSystem system, Rational level) {
    Approximand approximand = new Approximand(system, Rational.ZERO, accuracy);
    Rational epsilon = approximand.levelBetweenValues(level).value();
    return approximand
        .converge(
            "the generator",
            run ->
                Approximand.Result.of(
                    approximand.inOwnTime(
                        run.balanced().generator(run.working().real(epsilon), run.working()),
                        run.working())))
        .systems()
        .get(0);
  }
}
