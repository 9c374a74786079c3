package example;

import static org.morcheck.oracle.MorcheckAssertions.assertThatReduction;

import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.morcheck.fast.FastEngine;
import org.morcheck.model.BalancedTruncation;
import org.morcheck.model.LinearSystem;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.Scope;

class TruncationTest {
  @Provide
  Arbitrary<Problem> problems() {
    return Scope.standard().problems();
  }

  @Property(seed = "1", tries = 10)
  void truncationKeepsItsPromises(@ForAll("problems") Problem problem) {
    BalancedTruncation request = BalancedTruncation.toOrder(problem.order());
    LinearSystem reduced = FastEngine.create().reduce(problem.system(), request).model();

    assertThatReduction(problem.system(), reduced, request).isNotViolated();
  }
}
