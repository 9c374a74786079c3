package org.morcheck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.morcheck.reports.spi.JsonObject;

/** The commands study and report, as a user types them. */
class StudyCommandTest {
  @TempDir Path scratch;

  private Run run(String line, String... more) {
    return Run.of(scratch, line, more);
  }

  @Test
  void theReplayCommandWritesTheSameFiles() throws IOException {
    String replay =
        run("study gallery:heat-rod-4 --sweep conditioning --values 10,1000 --order 2 --method bt,pvl --seed -7 --threads 1 --json --out @first")
            .expect(0)
            .json()
            .text("replay");
    run(replay.replace("morcheck ", "").replace("DIR", "@second")).expect(0);
    for (String name :
        List.of("conditioning.csv", "conditioning.json", "conditioning-digits.svg")) {
      assertThat(scratch.resolve("second").resolve(name))
          .hasSameBinaryContentAs(scratch.resolve("first").resolve(name));
    }
  }

  @Test
  void anOutsideCommandIsMeasured() throws IOException {
    // It hands the original back, which is exact at the full order and at no other.
    List<JsonObject> readings =
        run(
                "study gallery:canonical-2 --values 1,2 --method bt --json --out @out --command",
                "cp {in} {out}")
            .expect(0)
            .json()
            .objects("readings");
    List<Double> digits =
        readings.stream()
            .filter(
                reading ->
                    reading.text("plot").equals("digits")
                        && reading.text("series").equals("bt, command"))
            .map(reading -> reading.figure("value").doubleValue())
            .toList();
    assertThat(digits.get(0)).isLessThan(1);
    assertThat(digits.get(1)).isGreaterThan(20);
  }

  @Test
  void aCommandThatNeverAnswersEndsWithExitCodeFour() {
    Run run = run("study gallery:canonical-3 --method bt --out @out --command", "exit 7").expect(4);
    assertThat(run.out()).contains("at 2 points from 1 to 2", "exit code 7");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "study nothing | no built-in study",
        "study --method bt | needs a model",
        "study error-bounds --method bt | does not take --method",
        "study gallery:canonical-3 --sweep order | needs a method",
        "study gallery:canonical-3 --sweep gap --method bt | needs an order",
        "study gallery:canonical-3 --sweep size --order 1 --method bt | needs a family",
        "study gallery:canonical-3 --values 4 --method bt | above the model",
        "study gallery:canonical-3 --method bt --subject slow | no subject",
        "report --models @missing | no readable folder",
        "report --only models | go together",
        "report --tries 0 | 1 or more"
      })
  void badUsageIsExplainedBeforeAnythingIsWritten(String line, String complaint) {
    assertThat(run(line + " --out @out").expect(2).err()).contains(complaint);
    assertThat(scratch.resolve("out")).doesNotExist();
  }

  @Test
  void aReportInMarkdownOpensFromItsReadme() throws IOException {
    Path models = Files.createDirectory(scratch.resolve("models"));
    Files.writeString(models.resolve("lag.json"), "{\"num\": [1], \"den\": [1, 1]}");
    Files.writeString(models.resolve("expected.json"), "{\"lag\": {\"hsv\": [0.6]}}");
    run("report --only models --models @models --format markdown --out @site").expect(0);
    assertThat(scratch.resolve("site/README.md"))
        .content()
        .contains("(models.md)", "Wrong published figures: hsv of lag.json");
  }
}
