package org.morcheck.oracle.internal.krylov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morcheck.oracle.internal.krylov.Algebra.FAST;
import static org.morcheck.oracle.internal.krylov.Algebra.REFERENCE;
import static org.morcheck.oracle.internal.krylov.Algebra.assertHolds;
import static org.morcheck.oracle.internal.krylov.Algebra.big;
import static org.morcheck.oracle.internal.krylov.Algebra.distance;
import static org.morcheck.oracle.internal.krylov.Algebra.engines;
import static org.morcheck.oracle.internal.krylov.Algebra.gap;
import static org.morcheck.oracle.internal.krylov.Algebra.matched;
import static org.morcheck.oracle.internal.krylov.Algebra.moment;
import static org.morcheck.oracle.internal.krylov.Algebra.random;
import static org.morcheck.oracle.internal.krylov.Algebra.tolerance;

import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.morcheck.model.Engine;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Scalar;
import org.morcheck.model.krylov.Arnoldi;
import org.morcheck.model.krylov.Awe;
import org.morcheck.model.krylov.Irka;
import org.morcheck.model.krylov.KrylovRequest;
import org.morcheck.model.krylov.PadeViaLanczos;
import org.morcheck.model.krylov.RationalInterpolation;
import org.morcheck.properties.spi.Systems;

/**
 * Each method matches exactly as many moments as the theory says: no fewer, and in general no more.
 */
class MomentCountTest {
  @Provide
  Arbitrary<Setting> settings() {
    return Setting.any();
  }

  private static int count(Engine engine, Setting setting, KrylovRequest request, Scalar point) {
    return matched(
        setting.system(),
        engine.reduce(setting.system(), request).model(),
        point,
        tolerance(engine));
  }

  @Property(seed = "1", tries = 20)
  void momentsFollowTheirDefinition(@ForAll("settings") Setting setting) {
    for (Engine engine : engines()) {
      List<Matrix> moments = engine.krylov().moments(setting.system(), setting.point(), 4);
      assertThat(moments).hasSize(4);
      for (int i = 0; i < moments.size(); i++) {
        assertThat(distance(big(moments.get(i)), moment(setting.system(), setting.point(), i)))
            .isLessThan(tolerance(engine));
      }
    }
  }

  @Property(seed = "2", tries = 25)
  void padeMatchesABlockForEachSide(@ForAll("settings") Setting setting) {
    for (Engine engine : engines()) {
      int expected = setting.rightBlocks() + setting.leftBlocks();
      assertThat(count(engine, setting, setting.pvl(), setting.point())).isEqualTo(expected);
      assertThat(
              count(
                  engine,
                  setting,
                  Awe.toOrder(setting.order()).at(setting.point()),
                  setting.point()))
          .isEqualTo(expected);
    }
  }

  @Property(seed = "3", tries = 20)
  void arnoldiMatchesTheRightBlocksOnly(@ForAll("settings") Setting setting) {
    for (Engine engine : engines()) {
      assertThat(count(engine, setting, setting.arnoldi(), setting.point()))
          .isEqualTo(setting.rightBlocks());
    }
  }

  @Property(seed = "4", tries = 20)
  void thePlainProjectionTradesAMomentForAMarkovParameter(@ForAll("settings") Setting setting) {
    KrylovRequest request = setting.pvl().with(PadeViaLanczos.Variant.PLAIN_PROJECTION);
    boolean standard = setting.system().e().isEmpty();
    boolean traded = standard && !setting.point().isInfinite();
    for (Engine engine : engines()) {
      assertThat(count(engine, setting, request, setting.point()))
          .isEqualTo(
              setting.rightBlocks() + (standard ? setting.leftBlocks() : 0) - (traded ? 1 : 0));
      if (traded) {
        assertThat(count(engine, setting, request, Scalar.INFINITY)).isEqualTo(1);
      }
      assertHolds(engine, setting.system(), request);
    }
  }

  @Property(seed = "5", tries = 12)
  void interpolationIsRealAndMatchesTwoMomentsForEachVector(@ForAll("settings") Setting setting) {
    int width = Math.max(setting.system().inputs(), setting.system().outputs());
    int blocks = setting.point().isReal() ? 2 : 1;
    Scalar other = Scalar.of(0.25);
    KrylovRequest request =
        new RationalInterpolation(
            List.of(
                new RationalInterpolation.Point(setting.point(), blocks),
                new RationalInterpolation.Point(other, 1)));
    for (Engine engine : engines()) {
      LinearSystem model = engine.reduce(setting.system(), request).model();
      assertThat(model.isReal()).isTrue();
      assertThat(model.states()).isEqualTo(3 * width);
      assertThat(count(engine, setting, request, setting.point().conjugate()))
          .isEqualTo(2 * blocks);
      int atOther = count(engine, setting, request, other);
      // The narrower side is filled up at the last point, which may match more there.
      assertThat(atOther)
          .isBetween(
              2, setting.system().inputs() == setting.system().outputs() ? 2 : 2 * Setting.STATES);
    }
  }

  @Property(seed = "6", tries = 15)
  void theEnginesAgree(@ForAll("settings") Setting setting) {
    for (KrylovRequest request :
        List.of(setting.pvl(), setting.arnoldi(), setting.arnoldi().filteredBy(setting.filter()))) {
      assertThat(
              gap(
                  FAST.reduce(setting.system(), request).model(),
                  REFERENCE.reduce(setting.system(), request).model()))
          .isLessThan(tolerance(FAST));
    }
  }

  @Test
  void aComplexSystemIsReducedAsItStands() {
    LinearSystem real = random(8, 2, 2, 7);
    Matrix a =
        Matrix.of(
            8, 8, (i, j) -> real.a().get(i, j).add(i == j ? Scalar.of(-1, i / 2.0) : Scalar.ZERO));
    LinearSystem system =
        LinearSystem.of(a, Systems.map(real.b(), Scalar.of(1, 2)::multiply), real.c());
    for (Engine engine : engines()) {
      assertHolds(engine, system, PadeViaLanczos.toOrder(4));
      assertHolds(engine, system, Arnoldi.toOrder(4).at(Scalar.INFINITY));
      assertHolds(engine, system, RationalInterpolation.at(Scalar.of(1, 1), Scalar.of(1, -2)));
      assertHolds(engine, system, Irka.toOrder(2));
    }
  }
}
