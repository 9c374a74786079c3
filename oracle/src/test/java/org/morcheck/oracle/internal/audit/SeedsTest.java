package org.morcheck.oracle.internal.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.RandomGenerator;
import net.jqwik.api.sessions.JqwikSession;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.morcheck.model.LinearSystem;
import org.morcheck.oracle.Problem;
import org.morcheck.oracle.Scope;
import org.morcheck.oracle.internal.generate.Recipe;
import org.morcheck.oracle.internal.generate.Recipes;
import org.morcheck.oracle.spi.AuditedMethod;

/** A seed gives the systems that it gave in release 0.1.0, from which these hashes come. */
class SeedsTest {
  @ParameterizedTest
  @CsvSource({
    "bt, 1936526548",
    "modal, -146325585",
    "hna-sub, 1766483043",
    "pvl, -1616676517",
    "rational, -126923982",
    "irka, 2033293501"
  })
  void anAuditOfEverythingPosesTheSameProblems(String method, int hash) {
    Screening screening = new Screening(AuditedMethod.of(method));
    Scope scope = screening.narrow(Scope.everything());
    List<Integer> posed = new ArrayList<>();
    JqwikSession.run(
        () -> {
          RandomGenerator<Recipe> recipes = Recipes.of(scope).generator(1000);
          for (int seed = 0; seed < 24; seed++) {
            Problem problem = screening.pose(recipes.next(new Random(seed * 7919L)).value());
            LinearSystem system = problem.system();
            posed.addAll(
                List.of(
                    problem.order(),
                    problem.point().toString().hashCode(),
                    Arrays.hashCode(system.a().realParts()),
                    Arrays.hashCode(system.c().realParts())));
          }
        });

    assertThat(posed.hashCode()).isEqualTo(hash);
  }
}
