package org.morcheck.fast.internal.balancing;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.morcheck.fast.internal.dense.DiagonalScaling;
import org.morcheck.fast.internal.dense.Lu;
import org.morcheck.fast.internal.dense.Qr;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Riccati;
import org.morcheck.fast.internal.dense.Roundoff;
import org.morcheck.fast.internal.dense.Svd;
import org.morcheck.fast.internal.system.Bases;
import org.morcheck.fast.internal.system.Part;
import org.morcheck.fast.internal.system.SchurSystem;
import org.morcheck.fast.internal.system.SplitSystem;
import org.morcheck.fast.internal.system.StandardForm;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.Gramians;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.NoAnswerException;
import org.morcheck.model.Progress;
import org.morcheck.model.Reduction;
import org.morcheck.model.balancing.CoprimeTruncation;
import org.morcheck.model.spi.FamilyMessages;

/**
 * Balancing of the normalised coprime factors (Meyer, 1990). With [D; I] = [Z₁ Z₂][T; 0], B̃ =
 * BT⁻¹, F = A − B̃Z₁ᵀ[C; 0] and C̃ = Z₂ᵀ[C; 0], let FᵀX + XF − XB̃B̃ᵀX + C̃ᵀC̃ = 0. The factors
 * then have the gramians of (F − B̃B̃ᵀX, B̃, [C̃; B̃ᵀX]), and I + DᵀD is never formed.
 */
public final class Coprime implements FamilyMember {
  /** A loop that closes this many times beyond ‖F‖ has a high gain. */
  private static final double HIGH_GAIN = 4;

  /** Terms this many times their sum are worth a second solution in better states. */
  private static final double CANCELLATION = 32;

  private Coprime() {}

  /** Reduces a proper system, whose poles may lie anywhere, in O(n³) operations. */
  public static Reduction reduce(
      LinearSystem system, CoprimeTruncation request, Progress progress) {
    SchurSystem form = SchurSystem.of(StandardForm.of(system), progress);
    if (form.source().polynomial().states() > 0) {
      throw FamilyMessages.improperPlant();
    }
    // No feedback moves a hidden pole, so those that are not stable must go first.
    SplitSystem sides = SplitSystem.of(form, form::isStable);
    boolean hides = sides.cancelledStates() > 0;
    SchurSystem plant = hides ? SchurSystem.of(sides.stable().system().plus(sides.kept())) : form;
    Reduction result =
        FamilyReduction.reduce(
            SplitSystem.of(plant, pole -> true), new Coprime(), request.target(), progress);
    return hides
        ? Reduction.of(result.model(), result.details())
            .withNotices(result.notices())
            .withNotices(
                List.of(
                    "Dropped "
                        + sides.cancelledStates()
                        + " of the unstable states: to rounding, the inputs cannot reach them or the outputs cannot see them."))
        : result;
  }

  @Override
  public Gramians gramians(StateSpace plant) {
    RealMatrix v = inputsByGain(plant);
    Attempt best =
        first(plant.with(plant.a(), plant.b().times(v), plant.c()).withD(plant.d().times(v)))
            .realigned();
    StateSpace s = best.states.system();
    return new Gramians(
        best.factors,
        dropped -> 2 * Arrays.stream(dropped).sum(),
        Optional.of(
            new Rotated(plant.with(s.a(), s.b().timesTranspose(v), s.c()), best.states.z())));
  }

  /** The factors L and R, in some rotated states. */
  private record Attempt(Rotated states, Bases factors) {
    /** Solves in the given units of those states. */
    static Attempt of(Rotated states, double[] units) {
      Bases factors = Coprime.factors(withoutFeedthrough(states.system()).scaled(units));
      factors.left().scaleRows(Arrays.stream(units).map(unit -> 1 / unit).toArray());
      factors.right().scaleRows(units);
      return new Attempt(states, factors);
    }

    /**
     * Solves again along the axes of P, if LᵀR cancels here and would not there. At a high gain the
     * inputs move some states far, which the outputs barely see.
     */
    Attempt realigned() {
      double terms = terms(factors);
      if (!(terms > CANCELLATION * factors.left().transposeTimes(factors.right()).norm())) {
        return this;
      }
      int n = states.system().states();
      RealMatrix u = Svd.of(factors.right()).u(n);
      Bases turned = new Bases(u.transposeTimes(factors.left()), u.transposeTimes(factors.right()));
      if (terms <= CANCELLATION * terms(turned)) {
        return this;
      }
      double[] seen = rowNorms(turned.left());
      double[] reached = rowNorms(turned.right());
      double[] units = new double[n];
      Arrays.setAll(units, i -> DiagonalScaling.factor(reached[i], seen[i]));
      // The QR iteration keeps slow poles best when the rows with the most gain come first.
      RealMatrix b = u.transposeTimes(withoutFeedthrough(states.system()).b());
      int[] order =
          Svd.descending(
              IntStream.range(0, n)
                  .mapToDouble(i -> b.rowRange(i, i + 1).norm() / units[i])
                  .toArray());
      RealMatrix z = u.selectColumns(order);
      try {
        return of(
            new Rotated(states.system().project(new Bases(z, z)), states.z().times(z)),
            Arrays.stream(order).mapToDouble(i -> units[i]).toArray());
      } catch (NoAnswerException unsolved) {
        return this;
      }
    }

    /** Returns Σ√(PᵢᵢQᵢᵢ), the size of the terms that LᵀR is summed from. */
    private static double terms(Bases factors) {
      double[] seen = rowNorms(factors.left());
      double[] reached = rowNorms(factors.right());
      return IntStream.range(0, seen.length).mapToDouble(i -> seen[i] * reached[i]).sum();
    }

    private static double[] rowNorms(RealMatrix factor) {
      double noise = Roundoff.EPSILON * factor.maxAbs();
      return IntStream.range(0, factor.rows())
          .mapToDouble(i -> factor.rowRange(i, i + 1).norm() + noise)
          .toArray();
    }
  }

  /** Solves in states that set apart a high gain, and the modes that are dear to stabilise. */
  private static Attempt first(StateSpace given) {
    int n = given.states();
    StateSpace pair = withoutFeedthrough(given);
    double gain = pair.b().norm() * pair.c().norm() + pair.a().minus(given.a()).norm();
    // Where A is the larger, a rotation would spread its fast poles over the slow ones.
    Rotated states =
        gain > given.a().norm()
            ? inputsFirst(given, RealMatrix.identity(n), n)
            : new Rotated(given, RealMatrix.identity(n));
    StateSpace turned = withoutFeedthrough(states.system());
    Optional<WeakModes> weak = WeakModes.of(turned.a(), turned.b());
    List<Double> small = weak.map(WeakModes::units).orElse(List.of());
    int others = n - small.size();
    return Attempt.of(
        weak.map(modes -> inputsFirst(given, states.z().times(modes.z()), others)).orElse(states),
        IntStream.range(0, n).mapToDouble(i -> i < others ? 1 : small.get(i - others)).toArray());
  }

  /**
   * Returns orthogonal input directions, which leave the gramians as they are. Where the loop
   * closes far beyond the poles, those with the most gain there come first: the others need little
   * feedback, so their rows keep the slow poles.
   */
  private static RealMatrix inputsByGain(StateSpace plant) {
    int inputs = plant.b().columns();
    StateSpace s = withoutFeedthrough(plant);
    RealMatrix first = s.c().times(s.b());
    RealMatrix second = s.c().times(s.a().times(s.b()));
    double crossover = Math.max(first.norm(), Math.sqrt(second.norm()));
    if (inputs < 2 || crossover <= HIGH_GAIN * s.a().norm()) {
      return RealMatrix.identity(inputs);
    }
    RealMatrix directions = Svd.of(first.above(second.times(1 / crossover))).v(inputs);
    return Qr.of(Lu.of(graph(plant).r()).solve(directions)).q();
  }

  private static Qr graph(StateSpace s) {
    return Qr.of(s.d().above(RealMatrix.identity(s.d().columns())));
  }

  /**
   * Turns some leading columns of a basis, so that B is in the first few of them. A high gain then
   * stays in their rows, and spares the slow poles.
   */
  private static Rotated inputsFirst(StateSpace given, RealMatrix basis, int leading) {
    RealMatrix b = basis.transposeTimes(given.b());
    // Sorting the rows first keeps a reflection from mixing a strong state into weak ones.
    int[] strongest =
        Svd.descending(
            IntStream.range(0, leading).mapToDouble(i -> b.rowRange(i, i + 1).maxAbs()).toArray());
    Qr ports = Qr.of(b.selectRows(strongest));
    RealMatrix z =
        basis
            .selectColumns(strongest)
            .times(ports.q(leading))
            .beside(basis.columnRange(leading, b.rows()));
    RealMatrix driven =
        ports
            .r()
            .above(RealMatrix.zeros(leading - ports.rank(), b.columns()))
            .above(b.rowRange(leading, b.rows()));
    return new Rotated(
        given.with(z.transposeTimes(given.a().times(z)), driven, given.c().times(z)), z);
  }

  /** Returns (F, B̃, C̃). */
  private static StateSpace withoutFeedthrough(StateSpace s) {
    int inputs = s.d().columns();
    int outputs = s.d().rows();
    Qr graph = graph(s);
    RealMatrix turned = graph.q(outputs + inputs).rowRange(0, outputs).transposeTimes(s.c());
    RealMatrix b = Lu.of(graph.r()).solveTransposed(s.b().transpose()).transpose();
    return s.with(
            s.a().minus(b.times(turned.rowRange(0, inputs))),
            b,
            turned.rowRange(inputs, inputs + outputs))
        .strictlyProper();
  }

  /** Returns the gramians' factors L and R, given (F, B̃, C̃). */
  private static Bases factors(StateSpace s) {
    RealMatrix feedback = Riccati.ofControl(s.a(), s.b(), s.c()).solve().gain();
    RealMatrix c = s.c().above(feedback);
    Part factors =
        FamilyReduction.factored(
            s.with(s.a().minus(s.b().times(feedback)), s.b(), c)
                .withD(RealMatrix.zeros(c.rows(), s.b().columns())));
    if (factors.whole().poles().stream().anyMatch(pole -> pole.re() >= 0)) {
      throw Riccati.unsolved();
    }
    return factors.lift(
        new Bases(
            FamilyMember.observability(factors.system()),
            FamilyMember.controllability(factors.system())));
  }

  @Override
  public Optional<String> defect(StateSpace reduced) {
    return Optional.empty();
  }
}
