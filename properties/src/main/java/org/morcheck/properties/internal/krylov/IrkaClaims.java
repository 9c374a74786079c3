package org.morcheck.properties.internal.krylov;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.Irka;
import org.morcheck.model.krylov.KrylovErrors;
import org.morcheck.model.krylov.SinglePointRequest;
import org.morcheck.properties.Check;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.internal.Trial;
import org.morcheck.properties.internal.allowance.Allowance;
import org.morcheck.properties.internal.allowance.Constants;
import org.morcheck.properties.internal.allowance.Movement;
import org.morcheck.properties.internal.allowance.Probes;
import org.morcheck.properties.internal.allowance.RoundingErrors;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.properties.internal.balancing.Balancing;
import org.morcheck.properties.internal.system.Agreement;
import org.morcheck.properties.internal.system.Contour;
import org.morcheck.properties.internal.system.Descriptor;
import org.morcheck.properties.internal.system.ModalBases;
import org.morcheck.properties.internal.system.ModalForm;
import org.morcheck.properties.internal.system.Original;
import org.morcheck.properties.internal.system.Poles;
import org.morcheck.properties.internal.system.ProperPart;
import org.morcheck.properties.internal.system.SparseSystem;
import org.morcheck.properties.internal.system.Stability;
import org.morcheck.properties.internal.system.Tested;
import org.morcheck.properties.spi.Checks;
import org.morcheck.properties.spi.Figures;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.matrix.Columns;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.sparse.BigSparseLu;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * What IRKA promises: a stable model that meets the first-order conditions for a least H2 error
 * (Meier and Luenberger, 1967; Wilson, 1970). There may be many, so the model says where to look:
 * one more exact step from it must leave its transfer function in place. That step projects on the
 * solutions of AX + EXÂ* + BB̂* = 0, or AXÂ* − EX + BB̂* = 0, and of the dual equation.
 *
 * <p>A model that stopped early still interpolates, so its error is orthogonal to it to second
 * order. That tells an early stop from errors in the model itself.
 */
public final class IrkaClaims {
  private static final String OPTIMALITY = "h2-optimality";

  private final Trial trial;
  private final Irka request;
  private final Standard standard;
  private final Optional<Original> dense;
  private final Probes<Pencil> pencils;
  private final Size frequency;
  private final Probes<ModalForm> tested;
  private final Size threshold;

  private IrkaClaims(Trial trial, Irka request) {
    this.trial = trial;
    this.request = request;
    standard = trial.standard();
    KrylovProblem problem =
        new KrylovProblem(
            trial.original(),
            Optional.empty(),
            SinglePointRequest.steadyState(trial.original()),
            standard);
    frequency = problem.frequency();
    dense =
        trial.original().e().isEmpty() || hasRegularE(problem.pencils().exact())
            ? Optional.empty()
            : Optional.of(new Original(trial.original(), Rational.ZERO, standard));
    pencils =
        dense
            .map(
                original ->
                    original
                        .forms()
                        .map(form -> new Pencil(SparseSystem.of(form.system()), standard)))
            .orElse(problem.pencils());
    tested =
        dense
            .map(original -> original.read(trial.reduced()))
            .orElseGet(() -> Tested.read(trial.reduced(), Size.INFINITE, frequency, standard));
    threshold = request.convergence().map(Size::of).orElse(standard.roundoff().power(0.5));
  }

  /** Judges every claim of the method. */
  public static Judgement judge(Trial trial, Irka request) {
    KrylovErrors.requireOrderFits(trial.original(), request);
    if (trial.reduced().states() > trial.original().states() + request.order()) {
      return Judgement.of(
          List.of(Checks.atMost("order", trial.reduced().states(), request.order(), "states")));
    }
    return Judgement.of(new IrkaClaims(trial, request).checks());
  }

  private static boolean hasRegularE(Pencil pencil) {
    Standard standard = pencil.standard();
    BigMatrix x = ModalBases.anyVector(pencil.system().states(), standard.bits());
    return pencil
        .factor(standard.lift(Scalar.ONE), Complex.ZERO)
        .filter(
            factors ->
                Size.of(x).exceeds(Size.of(factors.solve(x)).times(standard.roundoff().power(0.5))))
        .isPresent();
  }

  private List<Check> checks() {
    ModalForm model = tested.exact();
    List<Check> checks =
        new ArrayList<>(
            List.of(
                Checks.atMost("order", model.order(), request.order(), "states"),
                Stability.atMost("stable", tested, 0)));
    if (Checks.verdict(checks) != Verdict.HOLDS) {
      return checks;
    }
    double effort = KrylovProblem.effort(trial.original(), model.order(), model.order());
    if (effort > standard.effort()) {
      checks.add(KrylovProblem.tooDear(OPTIMALITY, effort));
      return checks;
    }
    Balancing balancing = new Balancing(model, RoundingErrors.none(), Size.ZERO);
    List<Rational> values = balancing.values();
    Size idle = Size.of(Figures.orZero(values, 0)).times(standard.roundoff());
    int degree = (int) values.stream().filter(value -> Size.of(value).exceeds(idle)).count();
    checks.addAll(optimality(ModalForm.of(balancing.truncated(degree), standard)));
    if (degree < request.order()) {
      checks.add(exactness(degree));
    }
    return checks;
  }

  private List<Check> optimality(ModalForm model) {
    Scalar anywhere = model.boundary().steadyState(standard.bits()).toScalar();
    List<Boolean> independent = new ArrayList<>();
    // The width that these errors give is that of an iteration which has just met its threshold.
    Size unsettled =
        threshold.times((double) Constants.UNSETTLED / Constants.MULTIPLE / Constants.OBLIQUE);
    Probes<Descriptor> next =
        pencils.then(
            (pencil, errors) -> {
              StateSpace from =
                  new Descriptor(Optional.empty(), model.triangular())
                      .byEntry(errors.ofSize(unsettled))
                      .matrices();
              Sylvester solutions = Sylvester.solve(pencil, from);
              Projector run = new Projector(pencil, errors, independent, false);
              return run.project(
                  run.orthonormal(Columns.of(solutions.left)),
                  run.orthonormal(Columns.of(solutions.right)),
                  anywhere);
            });
    int finite = next.exact().states();
    Probes<ModalForm> forms =
        next.then(
            (step, errors) ->
                ModalForm.of(
                    ProperPart.of(step, finite, frequency, standard).balanced(), errors, standard));
    Poles poles =
        new Poles(
            dense
                .map(original -> forms.with(original.forms(), ModalForm::withGrowthOf))
                .orElse(forms),
            frequency);
    Agreement agreement =
        new Agreement(
            Poles.withoutDetours(poles.forms(), poles),
            tested,
            Agreement.Sizes.OF_ANSWER,
            pencils.exact().portUnits());
    List<Check> checks = new ArrayList<>(agreement.atInfinity("feedthrough"));
    Size permitted = threshold.times(Constants.UNSETTLED);
    Size looser =
        request.convergence().isPresent()
            ? Size.ZERO
            : Size.of(Constants.LOOSEST_THRESHOLD).over(threshold);
    Check step =
        agreement.response(
            OPTIMALITY,
            allowance ->
                allowance
                    .oblique()
                    .permitting(permitted.times(agreement.peak()))
                    .excusing(
                        () -> allowance.oblique().width().times(looser),
                        "if the iteration was stopped early on purpose, give its threshold with --convergence"));
    Size moved =
        Size.largest(
                agreement.contour().points().stream()
                    .map(s -> Size.between(forms.exact().value(s), model.value(s))))
            .over(agreement.peak());
    checks.add(
        Checks.worst(
            List.of(
                Checks.amend(
                    step,
                    step.verdict(),
                    "what one more step changes, from the mirror images of the poles"),
                orthogonality(model, moved))));
    return checks;
  }

  /** Judges ⟨H, Ĥ⟩ = ⟨Ĥ, Ĥ⟩, given how far one more step moves the model. */
  private Check orthogonality(ModalForm model, Size step) {
    StateSpace s = model.triangular();
    Function<Pencil, Complex> product =
        pencil ->
            pencil
                .system()
                .c()
                .multiply(Sylvester.solve(pencil, s).right)
                .multiply(s.c().adjoint())
                .trace();
    Complex square = product.apply(new Pencil(SparseSystem.of(s), standard));
    Complex inner = product.apply(pencils.exact());
    Movement rounding =
        pencils.movement(
            pencil -> Size.of(product.apply(pencil).subtract(inner)).over(Size.of(square)));
    Size secondOrder = step.times(threshold).times(Constants.UNSETTLED);
    return Allowance.of(
            standard,
            rounding.plus(standard.roundoff()).times(Constants.OBLIQUE).plus(secondOrder),
            Size.ONE)
        .permitting(secondOrder.times(Constants.MULTIPLE).min(Size.of(Constants.RESOLUTION)))
        .excusing(
            () -> step.times(Constants.LOOSEST_THRESHOLD * Constants.MULTIPLE),
            "if the iteration was stopped early on purpose, give its threshold with --convergence")
        .excusingStorage(
            tested.movement(
                form ->
                    Size.largest(
                        Contour.of(model).points().stream()
                            .map(
                                z ->
                                    Size.between(form.value(z), tested.exact().value(z))
                                        .over(model.envelope(z))))))
        .zero(
            OPTIMALITY,
            Size.of(inner.subtract(square)).over(Size.of(square)),
            "the value in both directions, at the mirror images of the poles");
  }

  /**
   * Only a model that is exact may do with fewer states; it is then the Padé approximant of any
   * higher order.
   */
  private Check exactness(int degree) {
    SparseSystem system = pencils.exact().system();
    int order = degree + 2 * Math.max(system.b().columns(), system.c().rows());
    Scalar point = SinglePointRequest.steadyState(trial.original());
    List<Boolean> independent = new ArrayList<>();
    Probes<Descriptor> pade =
        pencils.then(
            (pencil, errors) ->
                Interpolation.pade(system, point, order)
                    .forms()
                    .get(0)
                    .make(new Projector(pencil, errors, independent, false)));
    Check check =
        new Agreement(
                ExactModel.of(pade, pade, frequency, UnaryOperator.identity()).poles(),
                tested,
                Agreement.Sizes.OF_ANSWER)
            .response(Interpolation.MOMENTS, Allowance::oblique);
    return Checks.amend(
        check,
        check.verdict(),
        "a state of the model is missing or does nothing, so the model must be exact");
  }

  /** The solutions for a triangular Â, column by column; the left one is conjugated. */
  private record Sylvester(BigMatrix right, BigMatrix left) {
    static Sylvester solve(Pencil pencil, StateSpace model) {
      SparseSystem system = pencil.system();
      BigMatrix t = model.a().conjugate();
      int k = t.rows();
      Complex one = Complex.ONE.withBits(t.bits());
      List<BigSparseLu> factors =
          t.diagonalEntries().stream()
              .map(
                  pole ->
                      model.isDiscrete()
                          ? pencil.factor(one, pole.negate())
                          : pencil.factor(pole.negate(), one.negate()))
              .map(
                  lu ->
                      lu.orElseThrow(
                          () ->
                              new BadInputException(
                                  "The model has an unstable pole, and IRKA needs a stable one. Choose another method.")))
              .toList();
      BiFunction<BigMatrix, Boolean, BigMatrix> coupling =
          (x, transposed) ->
              (model.isDiscrete()
                      ? pencil.timesA(Columns.of(x), transposed)
                      : pencil.timesE(Columns.of(x), transposed))
                  .toMatrix();
      BigMatrix right = system.b().columnRange(0, 0);
      BigMatrix left = right;
      for (int j = k - 1, i = 0; j >= 0; j--, i++) {
        BigMatrix later =
            coupling.apply(right.multiply(t.block(j, j + 1, j + 1, k).transpose()), false);
        right =
            factors
                .get(j)
                .solve(system.b().multiply(model.b().selectRows(j).adjoint()).add(later))
                .beside(right);
        BigMatrix earlier = coupling.apply(left.multiply(t.block(0, i, i, i + 1)), true);
        left =
            left.beside(
                factors
                    .get(i)
                    .solveTransposed(
                        system
                            .c()
                            .transpose()
                            .multiply(model.c().selectColumns(i).conjugate())
                            .add(earlier)));
      }
      return new Sylvester(right, left);
    }
  }
}
