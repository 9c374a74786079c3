package org.morcheck.oracle.internal.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.morcheck.model.Analysis;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Method;
import org.morcheck.model.Scalar;
import org.morcheck.oracle.Family;
import org.morcheck.oracle.Gallery;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.Scope;
import org.morcheck.oracle.internal.generate.Orders;
import org.morcheck.oracle.spi.AuditedMethod;
import org.morcheck.oracle.spi.Fault;
import org.morcheck.oracle.spi.Samples;
import org.morcheck.reference.ReferenceEngine;

class ProfilesTest {
  @ParameterizedTest
  @EnumSource
  void everyMethodHasAProfileWithAPlantedFaultAndFlagsThatMakeItsRequest(Method method) {
    Problem problem = new Problem(Gallery.get("canonical-3"), 1, Scalar.ZERO);

    assertThat(AuditedMethod.of(method.toString()).request(problem))
        .isExactlyInstanceOf(method.requestType());
    assertThat(Stream.of(Fault.values()).map(Fault::method)).contains(method.toString());
  }

  @Test
  void anUnknownMethodHasNone() {
    assertThatThrownBy(() -> Profiles.named("balanced"))
        .isInstanceOf(IllegalArgumentException.class);
  }

  /**
   * The generator knows the parts that it has put together, and the reference must find the same.
   */
  @ParameterizedTest
  @EnumSource(names = {"BOUNDARY", "INDEX_ONE", "INDEX_TWO", "IMPROPER", "COMPANION"})
  void aCompositeFamilyHasItsTroubleAndAValidOrder(Family family) {
    assertThat(Scope.everything().families()).doesNotContain(family);
    for (Problem problem :
        Samples.of(Scope.standard().families(List.of(family)).time(Scope.Time.BOTH), 1, 8)) {
      LinearSystem system = problem.system();
      Analysis analysis = ReferenceEngine.withDigits(13).analyze(system);

      assertThat(analysis.hasBoundaryPole()).isEqualTo(family == Family.BOUNDARY);
      assertThat(analysis.poles().size() < system.states()).isEqualTo(system.e().isPresent());
      assertThat(analysis.hinfNorm().isInfinite())
          .isEqualTo(family == Family.BOUNDARY || family == Family.IMPROPER);
      assertThat(Orders.of(system).valid(false)).contains(problem.order());
    }
  }
}
