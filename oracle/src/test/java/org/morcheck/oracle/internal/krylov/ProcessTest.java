package org.morcheck.oracle.internal.krylov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.morcheck.oracle.internal.krylov.Algebra.BITS;
import static org.morcheck.oracle.internal.krylov.Algebra.FAST;
import static org.morcheck.oracle.internal.krylov.Algebra.REFERENCE;
import static org.morcheck.oracle.internal.krylov.Algebra.big;
import static org.morcheck.oracle.internal.krylov.Algebra.details;
import static org.morcheck.oracle.internal.krylov.Algebra.distance;
import static org.morcheck.oracle.internal.krylov.Algebra.engines;
import static org.morcheck.oracle.internal.krylov.Algebra.factor;
import static org.morcheck.oracle.internal.krylov.Algebra.gap;
import static org.morcheck.oracle.internal.krylov.Algebra.identity;
import static org.morcheck.oracle.internal.krylov.Algebra.operator;
import static org.morcheck.oracle.internal.krylov.Algebra.product;
import static org.morcheck.oracle.internal.krylov.Algebra.random;
import static org.morcheck.oracle.internal.krylov.Algebra.start;
import static org.morcheck.oracle.internal.krylov.Algebra.tolerance;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.morcheck.model.BadInputException;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.Arnoldi;
import org.morcheck.model.krylov.KrylovProcess;
import org.morcheck.model.krylov.PadeViaLanczos;
import org.morcheck.model.krylov.ProcessRequest;
import org.morcheck.oracle.spi.SparseModels;
import org.morcheck.properties.spi.Figures;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.linalg.Svd;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.number.Real;

/** The Krylov recurrences, and what filters, restarts and continuing do to them. */
class ProcessTest {
  @Provide
  Arbitrary<Setting> settings() {
    return Setting.any();
  }

  /** An operator with its start blocks, from the definitions. */
  private record Space(BigMatrix n, BigMatrix r, BigMatrix c) {
    static Space of(LinearSystem system, Scalar point) {
      return new Space(operator(system, point), start(system, point), big(system.c()));
    }

    /** At a finite point the processes measure the filter's state from its response to Cx. */
    static Space ofProduct(LinearSystem filter, LinearSystem system, Scalar point) {
      Space series = of(product(filter, system), point);
      if (point.isInfinite()) {
        return series;
      }
      BigMatrix response =
          BigMatrix.blockDiagonal(
              Collections.nCopies(system.outputs() / filter.inputs(), start(filter, point)), BITS);
      BigMatrix zeros = BigMatrix.zeros(system.states(), response.rows(), BITS);
      BigMatrix shear =
          BigMatrix.blocks(
              identity(response.rows()),
              response.multiply(big(system.c())),
              zeros,
              identity(system.states()));
      return new Space(
          Lu.of(shear).solve(series.n.multiply(shear)),
          Lu.of(shear).solve(series.r),
          series.c.multiply(shear));
    }
  }

  private static void assertRecurrences(
      Engine engine, KrylovProcess process, Space space, boolean twoSided) {
    KrylovProcess.Factorization parts = process.factorization();
    BigMatrix v = big(parts.v());
    BigMatrix w = big(parts.w()).transpose();
    BigMatrix t = big(parts.t());
    int order = process.order();
    int exact = order - space.r.columns();
    List<Double> defects = new ArrayList<>();
    defects.add(distance(w.multiply(v), identity(order)));
    defects.add(distance(t, w.multiply(space.n).multiply(v)));
    defects.add(
        distance(v.multiply(t).columnRange(0, exact), space.n.multiply(v).columnRange(0, exact)));
    defects.add(distance(v.multiply(big(parts.start())), space.r));
    defects.add(distance(big(parts.output()), space.c.multiply(v)));
    if (twoSided) {
      // Look-ahead mixes the last left vectors, so the residual is known by its rank.
      List<Real> residual = Svd.of(w.multiply(space.n).subtract(t.multiply(w))).values();
      defects.add(
          residual.get(space.c.rows()).divide(w.norm().multiply(space.n.norm())).doubleValue());
      defects.add(distance(big(parts.output()).multiply(w), space.c));
    }
    assertThat(defects).as(engine.name()).allMatch(defect -> defect < tolerance(engine));
  }

  @Property(seed = "11", tries = 15)
  void recurrencesHoldBeforeAndAfterFiltering(@ForAll("settings") Setting setting) {
    for (Engine engine : engines()) {
      for (ProcessRequest request : List.of(setting.pvl(), setting.arnoldi())) {
        boolean twoSided = request instanceof PadeViaLanczos;
        KrylovProcess process = engine.krylov().start(setting.system(), request);
        assertRecurrences(engine, process, Space.of(setting.system(), setting.point()), twoSided);
        Space product = Space.ofProduct(setting.filter(), setting.system(), setting.point());
        assertRecurrences(engine, process.filtered(setting.filter()), product, twoSided);
      }
    }
  }

  @Property(seed = "12", tries = 20)
  void chasingAgreesWithLanczosOnTheProduct(@ForAll("settings") Setting setting) {
    LinearSystem second = factor(-3, -0.5).withSampleTime(setting.system().sampleTime());
    LinearSystem product = product(second, product(setting.filter(), setting.system()));
    LinearSystem direct = REFERENCE.reduce(product, setting.pvl()).model();
    for (Engine engine : engines()) {
      LinearSystem chased =
          engine
              .krylov()
              .start(setting.system(), setting.pvl())
              .filtered(setting.filter())
              .filtered(second)
              .reduction()
              .model();
      assertThat(gap(chased, direct)).as(engine.name()).isLessThan(tolerance(engine));
      assertThat(chased.isReal()).isEqualTo(setting.point().isReal());
    }
  }

  @Property(seed = "13", tries = 15)
  void continuingAgreesWithStartingAfresh(@ForAll("settings") Setting setting) {
    int higher = setting.order() + 2;
    List<List<ProcessRequest>> pairs =
        List.of(
            List.of(
                setting.pvl(),
                PadeViaLanczos.toOrder(higher).at(setting.point()).filteredBy(setting.filter())),
            List.of(
                setting.arnoldi(),
                Arnoldi.toOrder(higher).at(setting.point()).filteredBy(setting.filter())));
    for (List<ProcessRequest> pair : pairs) {
      LinearSystem afresh = REFERENCE.reduce(setting.system(), pair.get(1)).model();
      for (Engine engine : engines()) {
        KrylovProcess continued =
            engine
                .krylov()
                .start(setting.system(), pair.get(0))
                .filtered(setting.filter())
                .extendedTo(higher);
        assertThat(continued.order()).isEqualTo(higher);
        assertThat(gap(continued.reduction().model(), afresh))
            .as(engine.name())
            .isLessThan(tolerance(engine));
      }
    }
  }

  @Property(seed = "14", tries = 12)
  void aRestartMultipliesTheStartByItsPolynomial(@ForAll("settings") Setting setting) {
    List<Scalar> shifts = List.of(Scalar.of(-2, 1), Scalar.of(-2, -1));
    Space space = Space.of(setting.system(), setting.point());
    BigMatrix polynomial = identity(Setting.STATES);
    for (Scalar pole : shifts) {
      Scalar shift =
          setting.point().isInfinite() ? pole : Scalar.ONE.divide(pole.subtract(setting.point()));
      polynomial = polynomial.multiply(space.n.addToDiagonal(Complex.of(shift.negate(), BITS)));
    }
    for (Engine engine : engines()) {
      int width = Math.max(setting.system().inputs(), setting.system().outputs());
      KrylovProcess hr =
          engine
              .krylov()
              .start(setting.system(), PadeViaLanczos.toOrder(4 + 2 * width).at(setting.point()))
              .restarted(shifts);
      KrylovProcess qr =
          engine
              .krylov()
              .start(setting.system(), setting.arnoldi())
              .extendedTo(10)
              .restarted(shifts);
      assertThat(hr.order()).isEqualTo(4);
      assertThat(qr.order()).isEqualTo(10 - 2 * setting.system().inputs());
      assertThat(hr.factorization().t().isReal()).isEqualTo(setting.point().isReal());
      Space both = new Space(space.n, polynomial.multiply(space.r), space.c.multiply(polynomial));
      assertRecurrences(engine, hr, both, true);
      assertRecurrences(engine, hr.extendedTo(6), both, true);
      assertRecurrences(engine, qr.extendedTo(9), new Space(space.n, both.r, space.c), false);
    }
  }

  @Test
  void anExactShiftRemovesThatPoleAndKeepsTheOthers() {
    LinearSystem line = SparseModels.rcLine(30);
    for (Engine engine : engines()) {
      KrylovProcess process = engine.krylov().start(line, PadeViaLanczos.toOrder(5));
      List<Scalar> before = engine.analyze(process.reduction().model()).poles();
      List<Scalar> after =
          engine.analyze(process.restarted(before.subList(0, 1)).reduction().model()).poles();
      for (int i = 0; i < 4; i++) {
        assertThat(Figures.abs(after.get(i).subtract(before.get(i + 1))).doubleValue())
            .isLessThan(tolerance(engine));
      }
    }
  }

  @Test
  void theFilteredOperatorIsTridiagonal() {
    LinearSystem line = SparseModels.rcLine(40);
    for (Engine engine : engines()) {
      Matrix t =
          engine
              .krylov()
              .start(
                  line, PadeViaLanczos.toOrder(12).at(Scalar.INFINITY).filteredBy(factor(-6, -5)))
              .factorization()
              .t();
      for (int i = 0; i < 12; i++) {
        for (int j = i + 2; j < 12; j++) {
          assertThat(Figures.abs(t.get(i, j)).add(Figures.abs(t.get(j, i))).doubleValue())
              .isLessThan(engine.precision().roundoff().doubleValue());
        }
      }
    }
  }

  @Test
  void shortRecurrencesLoseBiorthogonalityAndSaySo() {
    LinearSystem line = SparseModels.rcLine(200);
    PadeViaLanczos request = PadeViaLanczos.toOrder(30);
    assertThat(details(FAST, line, request).biorthogonalityLoss().doubleValue()).isLessThan(1e-14);
    assertThat(
            details(FAST, line, request.with(PadeViaLanczos.Variant.NO_REBIORTHOGONALIZATION))
                .biorthogonalityLoss()
                .doubleValue())
        .isGreaterThan(1e-2);
  }

  @Test
  void refusesOperationsThatMakeNoSense() {
    for (Engine engine : engines()) {
      KrylovProcess process =
          engine.krylov().start(SparseModels.rcLine(9), PadeViaLanczos.toOrder(2));
      assertThatThrownBy(() -> process.extendedTo(1))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("cannot continue");
      assertThatThrownBy(() -> process.restarted(List.of(Scalar.ONE, Scalar.ONE)))
          .hasMessageContaining("cost 2 states");
      assertThatThrownBy(() -> process.restarted(List.of(Scalar.ZERO)))
          .hasMessageContaining("equals the expansion point");
      assertThatThrownBy(() -> process.filtered(factor(1, 0)))
          .hasMessageContaining("pole of the filter");
      assertThatThrownBy(() -> process.filtered(random(1, 2, 2, 0)))
          .hasMessageContaining("scalar or 1×1");
      assertThatThrownBy(() -> process.filtered(factor(1, -1).withSampleTime(Rational.ONE)))
          .hasMessageContaining("sample time");
    }
  }
}
