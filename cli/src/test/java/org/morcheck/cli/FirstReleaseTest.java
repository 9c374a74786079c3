package org.morcheck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.morcheck.reports.spi.JsonObject;

/** What release 0.1.0 offered still exists, and what it wrote still opens. */
class FirstReleaseTest {
  private static final Path STORED = Path.of("src/test/resources/release-0.1.0").toAbsolutePath();
  private static final String CAMPAIGN =
      " --method hna --feedthrough optimal --max-states 4 --tries 6 --seed 5";

  @TempDir Path scratch;

  private static String stored(String name) {
    return STORED.resolve(name).toString();
  }

  @Test
  void everyPublicSignatureAndFlagRemains() throws IOException {
    List<String> missing = new ArrayList<>(Files.readAllLines(STORED.resolve("public-api.txt")));
    assertThat(missing).hasSizeGreaterThan(500);

    missing.removeAll(Set.copyOf(PublicApi.lines()));

    assertThat(missing).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"model.mat", "model.json", "exact.json"})
  void itsModelsOpen(String name) {
    Run.of(scratch, "verify --method bt gallery:canonical-4", stored(name)).expect(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bt", "hna-sub", "pvl", "rational"})
  void itsSavedCasesRunFirst(String method) throws IOException {
    JsonObject result =
        Run.of(
                scratch,
                "audit --json --tries 1 --max-states 3 --method " + method,
                "--save",
                stored("cases"))
            .expect(0)
            .json();

    assertThat(result.object("replayed").integer("holds")).isOne();
  }

  @Test
  void itsBaselineIsMet() throws IOException {
    Files.copy(STORED.resolve("baseline.json"), scratch.resolve("baseline.json"));

    assertThat(
            Run.of(scratch, "audit --save @cases --baseline @baseline.json" + CAMPAIGN)
                .expect(0)
                .out())
        .contains("Baseline:");
  }

  @Test
  void itsShardsMergeWithEachOtherAndWithNewOnes() throws IOException {
    Files.writeString(
        scratch.resolve("2.json"),
        Run.of(scratch, "audit --save @cases --json --shard 2/2" + CAMPAIGN).out());

    for (String second : List.of(stored("shard-2.json"), scratch.resolve("2.json").toString())) {
      assertThat(
              Run.of(scratch, "merge --json", stored("shard-1.json"), second)
                  .expect(0)
                  .json()
                  .object("systems")
                  .integer("holds"))
          .isEqualTo(6);
    }
    JsonObject found =
        Run.of(scratch, "merge --json", stored("violated.json"))
            .expect(1)
            .json()
            .object("counterexample");
    assertThat(found.text("property")).isEqualTo("order");
    assertThat(found.text("replay")).endsWith(found.text("file"));
  }
}
