package org.morcheck.fast.internal.balancing;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.morcheck.fast.internal.dense.Lu;
import org.morcheck.fast.internal.dense.Qr;
import org.morcheck.fast.internal.dense.RealMatrix;
import org.morcheck.fast.internal.dense.Riccati;
import org.morcheck.fast.internal.dense.Svd;
import org.morcheck.fast.internal.system.Bases;
import org.morcheck.fast.internal.system.Part;
import org.morcheck.fast.internal.system.SchurSystem;
import org.morcheck.fast.internal.system.SplitSystem;
import org.morcheck.fast.internal.system.StandardForm;
import org.morcheck.fast.internal.system.StateSpace;
import org.morcheck.model.Gramians;
import org.morcheck.model.LinearSystem;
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
  public Gramians gramians(StateSpace given) {
    // With B in the first few states, a high gain stays in their rows, and spares the slow poles.
    // Sorting the rows first keeps a reflection from mixing a strong state into weak ones.
    int[] strongest =
        Svd.descending(
            IntStream.range(0, given.states())
                .mapToDouble(i -> given.b().rowRange(i, i + 1).maxAbs())
                .toArray());
    Qr ports = Qr.of(given.b().selectRows(strongest));
    RealMatrix z =
        RealMatrix.identity(given.states()).selectColumns(strongest).times(ports.q(given.states()));
    RealMatrix driven =
        ports.r().above(RealMatrix.zeros(given.states() - ports.rank(), given.b().columns()));
    StateSpace s = given.with(z.transposeTimes(given.a().times(z)), driven, given.c().times(z));
    int inputs = s.d().columns();
    int outputs = s.d().rows();
    Qr graph = Qr.of(s.d().above(RealMatrix.identity(inputs)));
    RealMatrix turned = graph.q(outputs + inputs).rowRange(0, outputs).transposeTimes(s.c());
    RealMatrix b = Lu.of(graph.r()).solveTransposed(s.b().transpose()).transpose();
    RealMatrix f = s.a().minus(b.times(turned.rowRange(0, inputs)));
    RealMatrix c = turned.rowRange(inputs, inputs + outputs);
    RealMatrix feedback = Riccati.ofControl(f, b, c).solve().gain();
    Part factors =
        FamilyReduction.factored(
            new StateSpace(
                f.minus(b.times(feedback)),
                b,
                c.above(feedback),
                RealMatrix.zeros(outputs + inputs, inputs),
                s.sampleTime()));
    if (factors.whole().poles().stream().anyMatch(pole -> pole.re() >= 0)) {
      throw Riccati.unsolved();
    }
    return new Gramians(
        factors.lift(
            new Bases(
                FamilyMember.observability(factors.system()),
                FamilyMember.controllability(factors.system()))),
        dropped -> 2 * Arrays.stream(dropped).sum(),
        Optional.of(new Rotated(s, z)));
  }

  @Override
  public Optional<String> defect(StateSpace reduced) {
    return Optional.empty();
  }
}
