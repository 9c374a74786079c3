package org.morcheck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FaultsCommandTest {
  @TempDir Path scratch;

  @Test
  void aMethodsFaultsAreListedWithTheirMedian() {
    String out = Run.of(scratch, "faults --only awe").expect(0).out();

    assertThat(out)
        .containsPattern("awe-wrong-sign +awe +gross +\\d+ +moments +2")
        .contains("Caught 3 of 3 with seed 1. The median counterexample has 2 states.")
        .doesNotContain("pvl");
  }

  @Test
  void jsonSaysWhatCaughtEachFault() {
    String out =
        Run.of(scratch, "faults --only pvl-second-model,awe-single-moments --json").expect(0).out();

    assertThat(out.replaceAll("\\s", ""))
        .startsWith("{\"seed\":1,\"caught\":2,\"escaped\":0,\"medianStates\":2,")
        .contains("\"kind\":\"misprint\"", "\"property\":\"moments\"");
  }

  @Test
  void anEscapeFails() {
    String out =
        Run.of(scratch, "faults --only arnoldi-no-reorthogonalisation --tries 1").expect(1).out();

    assertThat(out)
        .containsPattern("subtle +1 +none +none")
        .contains("Caught 0 of 1")
        .doesNotContain("median");
  }

  @Test
  void faultsOfOneRoutineShareAControl() {
    String out = Run.of(scratch, "faults --only awe --controls --tries 3").expect(0).out();

    assertThat(out).containsPattern("awe +3 +0 +0").contains("Alarms from 0 of 1 controls");
  }

  @Test
  void badInputNamesTheRemedy() {
    assertThat(Run.of(scratch, "faults --only bt-typo").expect(2).err())
        .contains("'bt-typo'", "bt-one-entry");
    assertThat(Run.of(scratch, "faults --tries 0").expect(2).err()).contains("Choose 1 or more");
  }
}
