package org.morcheck.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.AfterFailureMode;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.SingularPerturbation;

class ShrinkingTest {

  @Provide
  Arbitrary<Problem> problems() {
    return Scope.standard().families(List.of(Family.STIFF, Family.CLUSTERED)).problems();
  }

  /** Turns the failure into a success, provided that jqwik has shrunk it as an audit would. */
  static final class ExpectsSmallFailure implements AroundPropertyHook {
    @Override
    public PropertyExecutionResult aroundProperty(
        PropertyLifecycleContext context, PropertyExecutor property) {
      PropertyExecutionResult result = property.execute();
      Problem shrunk = (Problem) result.falsifiedParameters().orElseThrow().get(0);
      LinearSystem system = shrunk.system();
      assertThat(List.of(system.states(), system.inputs(), system.outputs()))
          .containsExactly(2, 1, 1);
      assertThat(Arrays.stream(system.a().realParts()))
          .allMatch(entry -> Rational.of(entry).round(3).doubleValue() == entry);
      return result.mapToSuccessful();
    }
  }

  @Property(seed = "1", tries = 10, afterFailure = AfterFailureMode.RANDOM_SEED)
  @AddLifecycleHook(ExpectsSmallFailure.class)
  boolean aUsersPropertyShrinksToTwoStatesWithShortNumbers(@ForAll("problems") Problem problem) {
    LinearSystem wrong =
        Engines.FAST
            .reduce(problem.system(), SingularPerturbation.toOrder(problem.order()))
            .model();
    return wrong.d().equals(problem.system().d());
  }
}
