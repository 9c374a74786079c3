package org.morcheck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.morcheck.reports.spi.JsonObject;
import org.w3c.dom.Document;

class AuditCommandTest {
  private static final String AUDIT = "audit --method bt --max-states 4 --save @cases --json ";

  @TempDir Path folder;

  private Run run(String line, String... more) {
    return Run.of(folder, line, more);
  }

  @Test
  void aCounterexampleIsSavedReportedAndReplayed() throws Exception {
    JsonObject result =
        run(AUDIT + "--junit @audit.xml --command", "echo '<&>'; cp {in} {out}").expect(1).json();
    JsonObject found = result.object("counterexample");
    assertThat(found.integer("states")).isEqualTo(2);
    assertThat(found.text("property")).isEqualTo("order");
    assertThat(found.text("replay"))
        .endsWith(
            "audit --method bt --command 'echo '\\''<&>'\\''; cp {in} {out}' --replay "
                + found.text("file"));

    Document report =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("audit.xml").toFile());
    assertThat(report.getElementsByTagName("failure").item(0).getTextContent())
        .contains(found.text("replay"));

    run(AUDIT + "--command", "cp {in} {out}", "--replay", found.text("file")).expect(1);
    assertThat(run(AUDIT + "--replay", found.text("file")).expect(0).json().integer("tries"))
        .isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bt --margin 0.5",
        "spa --tolerance 0.01",
        "bt --order 2",
        "modal --dominant",
        "modal --region re>-1",
        "hna-sub --level 0.3 --contraction 0.5",
        "irka --convergence 1e-6 --max-iterations 500",
        "pvl --stabilize --filter gallery:butterworth-1",
        "rational --point 1:1 --point 2"
      })
  void everyMethodFlagOfVerifyIsTaken(String flags) throws IOException {
    JsonObject result =
        run("audit --tries 3 --max-states 4 --save @cases --json --method " + flags).json();

    assertThat(result.text("method").split(" ", -1))
        .containsExactlyInAnyOrder(flags.split(" ", -1));
    assertThat(result.object("systems").integer("violated")).isZero();
    assertThat(result.object("systems").integer("holds")).isPositive();
  }

  @ParameterizedTest
  @ValueSource(strings = {"modal", "irka", "awe", "pvl --no-look-ahead"})
  void aSubjectThatNeverAnswersIsViolated(String method) throws IOException {
    String line =
        "audit --max-states 3 --siso --family generic --save @cases --json --method " + method;

    JsonObject few = run(line + " --tries 2 --command", "exit 4").expect(3).json();
    JsonObject many = run(line + " --tries 12 --command", "exit 4").expect(1).json();

    assertThat(few.objects("undecidedReasons").get(0).text("reason")).contains("refused");
    assertThat(many.object("counterexample").text("property")).isEqualTo("answers-often-enough");
    assertThat(Path.of(many.object("counterexample").text("file"))).exists();
  }

  @Test
  void undecidedCasesAreSavedOnRequestAndDoNotRunFirst() throws IOException {
    String line = "audit --method modal --tries 1 --max-states 3 --save @cases --json --command";

    JsonObject saved =
        run(line, "exit 4", "--save-undecided").expect(3).json().objects("counterexamples").get(0);

    assertThat(Path.of(saved.text("file"))).exists().hasParent(folder.resolve("cases/undecided"));
    assertThat(run(line, "exit 4").json().object("replayed").integer("undecided")).isZero();
  }

  @Test
  void mergedShardsPrintWhatTheWholeRunPrints() throws IOException {
    for (int shard = 1; shard <= 2; shard++) {
      Files.writeString(
          folder.resolve(shard + ".json"),
          run(AUDIT + "--tries 9 --seed 5 --shard " + shard + "/2").expect(0).out());
    }
    assertThat(run("merge @2.json @1.json --json").expect(0).out())
        .isEqualTo(run(AUDIT + "--tries 9 --seed 5").expect(0).out());
    assertThat(run("merge @1.json @1.json").expect(2).err()).contains("once");
  }

  @Test
  void aBaselineFailsASubjectThatHasLostDigits() throws IOException {
    run(AUDIT + "--tries 6 --baseline @baseline.json --engine reference --digits 20").expect(0);
    run(AUDIT + "--tries 6 --baseline @baseline.json --engine reference --digits 20").expect(0);
    assertThat(
            run(AUDIT + "--tries 6 --baseline @baseline.json")
                .expect(1)
                .json()
                .object("baseline")
                .text("verdict"))
        .isEqualTo("violated");
    assertThat(run(AUDIT + "--tries 7 --baseline @baseline.json").expect(2).err())
        .contains("--update-baseline");
    run(AUDIT + "--tries 6 --baseline @baseline.json --update-baseline").expect(0);
    run(AUDIT + "--tries 6 --baseline @baseline.json").expect(0);
  }

  @ParameterizedTest
  @CsvSource({
    "--tries 0, 1 or more",
    "--shard 3/2, no shard",
    "--with wobbly, no family",
    "--point 1, does not take",
    "--order 4, Raise --max-states",
    "--worker x --command y, not both",
    "--worker ./no-such-worker, Check --worker",
    "--difficulty 99, from 0 to 12"
  })
  void badUsageNamesTheRemedy(String flags, String remedy) {
    assertThat(run(AUDIT + flags).expect(2).err()).contains(remedy);
  }
}
