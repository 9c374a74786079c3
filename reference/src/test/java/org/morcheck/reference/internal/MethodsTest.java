package org.morcheck.reference.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.morcheck.model.BadInputException;
import org.morcheck.model.BalancingRequest;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Method;
import org.morcheck.model.Rational;
import org.morcheck.model.Target;
import org.morcheck.reference.ReferenceEngine;

class MethodsTest {
  @Test
  void theTableHasEveryMethod() {
    assertThat(Methods.requestTypes())
        .isEqualTo(
            Arrays.stream(Method.values()).map(Method::requestType).collect(Collectors.toSet()));
  }

  @Test
  void anUnknownBalancingRequestDoesNotRunAsTruncation() {
    record Unknown(Target target, Rational margin) implements BalancingRequest {}
    LinearSystem lag = LinearSystem.of(Matrix.identity(1), Matrix.identity(1), Matrix.identity(1));
    assertThatThrownBy(
            () ->
                ReferenceEngine.withDigits(20)
                    .reduce(lag, new Unknown(Target.order(1), Rational.ZERO)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("no method 'Unknown'");
  }
}
