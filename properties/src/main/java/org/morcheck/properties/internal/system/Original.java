package org.morcheck.properties.internal.system;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.properties.Check;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.internal.allowance.Constants;
import org.morcheck.properties.internal.allowance.Movement;
import org.morcheck.properties.internal.allowance.Probes;
import org.morcheck.properties.internal.allowance.RoundingErrors;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.properties.spi.Checks;
import org.morcheck.reference.spi.linalg.Spectrum;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * A dense original, exactly and under rounding errors. It is built without the model under test,
 * and so is everything that comes from it.
 */
public final class Original {
  private final LinearSystem system;
  private final Standard standard;
  private final Rational margin;
  private final Descriptor pencil;
  private final Size frequency;
  private final int finite;
  private final ModalBases bases;
  private final ModalForm exact;
  private final Poles poles;
  private @Nullable BitSet apart;

  /** Takes the margin within which stable poles are carried apart, like unstable ones. */
  public Original(LinearSystem system, Rational margin, Standard standard) {
    standard.progress().start("Judge: the modes of the original");
    this.system = system;
    this.standard = standard;
    this.margin = margin;
    Descriptor given = Descriptor.of(system, standard);
    pencil = given.balanced();
    frequency = pencil.scaling().frequency();
    finite =
        pencil.hasPlainlyRegularE(standard.ofData(system))
            ? system.states()
            : ProperPart.finitePoles(
                Probes.of(standard.ofData(system), pencil::byEntry),
                RoundingErrors.Kind.ENTRYWISE,
                frequency);
    bases = new ModalBases(standard);
    exact = form(RoundingErrors.none());
    poles = polesAt(standard);
    requireSlowPoles();
  }

  private Poles polesAt(Standard held) {
    return new Poles(Probes.of(held, errors -> errors.isNone() ? exact : form(errors)), frequency);
  }

  /** A graded matrix can hold a pole that is far smaller than any rounding error of its norm. */
  private void requireSlowPoles() {
    Size norm = Size.of(exact.source().a());
    Size nearest =
        exact.poles().stream()
            .map(pole -> Size.of(exact.boundary().depth(pole)))
            .reduce(Size.INFINITE, Size::min);
    Size least =
        Entry.of(pencil.matrices().a()).stream()
            .map(entry -> Size.of(entry.value()))
            .reduce(Size.INFINITE, Size::min);
    Size possible = nearest.max(least.times(standard.roundoff()));
    Standard.require(
        norm.times(standard.noise()),
        possible.times(standard.unnoticeable()),
        "a pole is very near the boundary");
  }

  private ModalForm form(RoundingErrors errors) {
    if (finite < system.states()) {
      return ModalForm.of(
          ProperPart.of(pencil.moved(errors), finite, frequency, standard), errors, standard);
    }
    boolean normwise = errors.kind() == RoundingErrors.Kind.NORMWISE;
    StateSpace plain =
        (normwise && pencil.e().isEmpty() ? pencil : pencil.byEntry(errors)).standardForm();
    StateSpace balanced = pencil.e().isEmpty() ? plain : Scaling.of(plain).apply(plain);
    StateSpace moved = normwise ? inNorm(balanced, errors) : balanced;
    return new ModalForm(
        moved,
        normwise ? bases.ofMovedInNorm(moved.a()) : bases.of(moved.a(), errors),
        Optional.empty(),
        standard);
  }

  /**
   * States that hold kept poles alone do not count in the norms of the others, and do not mix with
   * them.
   */
  private StateSpace inNorm(StateSpace s, RoundingErrors errors) {
    BitSet kept = apart();
    int[] others = IntStream.range(0, s.states()).filter(i -> !kept.get(i)).toArray();
    Size identity = s.isDiscrete() ? Size.ONE : Size.ZERO;
    Size ofAll = new Size(s.a().magnitude() - 1).max(identity);
    Size ofOthers =
        new Size(s.a().selectRows(others).selectColumns(others).magnitude() - 1).max(identity);
    UnaryOperator<BigMatrix> ports =
        m -> {
          List<BigMatrix> columns =
              IntStream.range(0, m.columns()).mapToObj(m::selectColumns).toList();
          List<Size> all =
              columns.stream().map(column -> new Size(column.magnitude() - 1)).toList();
          List<Size> rest =
              columns.stream()
                  .map(column -> new Size(column.selectRows(others).magnitude() - 1))
                  .toList();
          return errors.move(m, (i, j) -> (kept.get(i) ? all : rest).get(j));
        };
    return new StateSpace(
        errors.move(
            s.a(),
            (i, j) -> kept.get(i) != kept.get(j) ? Size.ZERO : kept.get(i) ? ofAll : ofOthers),
        ports.apply(s.b()),
        ports.apply(s.c().transpose()).transpose(),
        s.d(),
        s.sampleTime());
  }

  private BitSet apart() {
    if (apart == null) {
      Real limit = standard.lift(margin);
      Spectrum rest =
          exact.spectrum().restrict(pole -> limit.isLessThan(exact.boundary().depth(pole)));
      apart = new BitSet();
      for (int state = 0; state < finite; state++) {
        apart.set(
            state,
            rest.right().selectRows(state).isZero() && rest.left().selectColumns(state).isZero());
      }
    }
    return apart;
  }

  public Poles poles() {
    return poles;
  }

  public Probes<ModalForm> forms() {
    return poles.forms();
  }

  public Size frequency() {
    return frequency;
  }

  public Size typicalGain() {
    return poles.typicalGain();
  }

  /** Returns whether the polynomial part has more than a constant and rounding errors. */
  public boolean isImproper() {
    Complex far = exact.besideBoundary(poles.fastest());
    BigMatrix growth = exact.growth(far);
    Size gain = Size.of(exact.properValue(far)).plus(typicalGain());
    return Size.of(growth).exceeds(gain.times(standard.roundoff().power(0.5)))
        || (Size.of(growth).exceeds(gain.times(standard.roundoff()).times(Constants.MULTIPLE))
            && Size.of(growth)
                .exceeds(forms().movement(form -> Size.between(form.growth(far), growth)).width()));
  }

  /** Reads a model of this original. */
  public Probes<ModalForm> read(LinearSystem reduced) {
    return Tested.read(
        reduced,
        exact.hasPoleAtInfinity() && isImproper() ? poles.fastest() : Size.INFINITE,
        frequency,
        standard);
  }

  public UnaryOperator<BigMatrix> portUnits() {
    return Agreement.portUnits(exact.source().b(), exact.source().c());
  }

  public int states() {
    return system.states();
  }

  /**
   * Judges that a model is some exact system that comes from this one, on the scale of this one.
   */
  public Check sameSystem(String property, Probes<ModalForm> expected, LinearSystem model) {
    Size gain = typicalGain().orElse(Size.of(exact.system().d()));
    // A realisation that comes from balancing errs relative to the peak, at every frequency.
    ModalForm stable = exact.without(poles.list().stream().filter(poles::isNotStable).toList());
    Size peak =
        Size.largest(Contour.of(stable).points().stream().map(s -> Size.of(stable.value(s))));
    Agreement.Sizes sizes =
        new Agreement.Sizes(
            Movement.normwise(gain.max(peak).times(standard.roundoff())), gain, Size.ZERO);
    Probes<ModalForm> tested = read(model);
    Poles due = new Poles(expected, poles.slowest());
    Agreement agreement =
        new Agreement(
            due, tested, sizes, expected == forms() ? portUnits() : UnaryOperator.identity());
    List<Check> checks = new ArrayList<>(agreement.atInfinity(property));
    checks.add(agreement.response(property));
    Check stability = due.stability(property, tested, due.notStable());
    if (stability.verdict() != Verdict.HOLDS) {
      checks.add(stability);
    }
    return Checks.worst(checks);
  }

  /**
   * Judges claims that depend on which poles are kept as they are: those that are unstable, within
   * the margin, or on the boundary. Where rounding errors leave that open, the best reading counts.
   *
   * @param tested the model under test, whose poles show which it has kept
   */
  public Judgement bestReading(
      Function<List<Complex>, Judgement> claims, Optional<ModalForm> tested) {
    Standard ofData = standard.ofData(system);
    Poles rounded = ofData.equals(standard) ? poles : polesAt(ofData);
    List<Complex> most = keptPoles(rounded, RoundingErrors.Kind.COARSE);
    Judgement best = claims.apply(most);
    if (best.verdict() == Verdict.HOLDS || most.isEmpty()) {
      return best;
    }
    List<Complex> found = tested.map(ModalForm::poles).orElse(List.of());
    List<Complex> fewer = keptPoles(rounded, RoundingErrors.Kind.ENTRYWISE);
    List<Complex> least = keptPoles(rounded, RoundingErrors.Kind.NONE);
    List<Complex> copied =
        most.stream()
            .filter(
                pole ->
                    least.contains(pole)
                        || Size.of(exact.boundary().depth(pole))
                            .times(Constants.RESOLUTION)
                            .exceeds(Poles.distance(pole, found)))
            .toList();
    // Taken as stable, a pole that rounding has only just moved off the boundary makes anything
    // undecided. So that reading must hold if a gap in damping sets such poles apart, and the model
    // has them.
    boolean apart =
        margin.signum() == 0
            && fewer.equals(most)
            && poles.foundAmong(most, found).size() == most.size();
    Verdict enough = finite > Constants.MANY_STATES ? Verdict.UNDECIDED : Verdict.HOLDS;
    for (List<Complex> kept : Stream.of(copied, fewer, least).distinct().toList()) {
      if (best.verdict().compareTo(enough) > 0 && !kept.equals(most)) {
        Verdict needed = apart && kept.equals(least) ? Verdict.UNDECIDED : best.verdict();
        best =
            Probes.ifAnswered(() -> claims.apply(kept))
                .filter(other -> other.verdict().compareTo(needed) < 0)
                .orElse(best);
      }
    }
    return best;
  }

  /**
   * A well damped pole is never kept, however sensitive. Without errors, nor is one that lies on
   * the margin.
   */
  private List<Complex> keptPoles(Poles rounded, RoundingErrors.Kind kind) {
    Predicate<Complex> isKept =
        pole -> {
          Real excess = exact.boundary().depth(pole).subtract(standard.lift(margin));
          if (kind == RoundingErrors.Kind.NONE) {
            Size blur = Size.of(exact.source().a()).times(standard.noise().power(0.25));
            // The judge's own errors scatter a multiple pole so far.
            boolean marginal =
                !Size.of(exact.boundary().depth(pole)).exceeds(blur)
                    && exact.poles().stream()
                            .filter(other -> !Size.of(other.subtract(pole)).exceeds(blur))
                            .count()
                        > 1
                    && rounded.isOnBoundary(pole);
            return exact.isUnstable(pole)
                || marginal
                || (excess.signum() < 0
                    && !rounded.canMove(pole, Size.of(excess), RoundingErrors.Kind.ENTRYWISE));
          }
          return exact.isUnstable(pole)
              || excess.signum() < 0
              || (!Size.of(excess).exceeds(rounded.longestDetour(pole))
                  && rounded.canMove(pole, Size.of(excess), kind));
        };
    return exact.poles().stream().filter(isKept).toList();
  }
}
