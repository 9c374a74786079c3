package org.morcheck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.morcheck.oracle.spi.ShellText;
import org.morcheck.reports.spi.JsonObject;

/** Workers, written here in the shell; one that copies its input is right at no lower order. */
class WorkerTest {
  private static final String PATHS = "in=${line#*: \\\"}; in=${in%%\\\"*}; out=${in%/*}/out.mat; ";

  @TempDir Path scratch;

  private Run audit(String flags, String body) {
    String worker =
        "echo >> "
            + ShellText.quote(scratch.resolve("starts").toString())
            + "; while read -r line; do "
            + PATHS
            + body
            + "; done";
    return Run.of(
        scratch,
        "audit --method bt --max-states 3 --siso --family generic --save @cases --json " + flags,
        "--worker",
        worker);
  }

  private int starts() throws IOException {
    return Files.readAllLines(scratch.resolve("starts")).size();
  }

  @Test
  void aWorkerIsStartedOnceForEachThreadAndItsOtherLinesAreIgnored() throws IOException {
    JsonObject result =
        audit(
                "--threads 2 --tries 9",
                "echo '{\"log\": \"exit\"}'; echo busy; cp \"$in\" \"$out\"; echo '{\"exit\": 0}'")
            .expect(1)
            .json();

    assertThat(result.object("counterexample").text("property")).isEqualTo("order");
    assertThat(result.object("counterexample").text("replay")).contains("--worker");
    assertThat(starts()).isBetween(1, 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "echo oops >&2; exit 3|runs|oops",
        "sleep 600|ends-in-time|stopped after",
        "echo \"{'exit': 0}\"|runs|is not like",
        "echo '{\"exit\": \"yes\"}'|runs|is not like",
        "echo '{\"exit\": 0}'|writes-a-model|no file"
      })
  void aBrokenWorkerIsAFindingAndIsRestarted(String body, String property, String note)
      throws IOException {
    JsonObject result =
        audit(
                "--threads 1 --tries 2 --keep-going --timeout "
                    + (body.contains("sleep") ? 0.3 : 60),
                body)
            .expect(1)
            .json();

    assertThat(result.object("properties").object(property).integer("violated")).isEqualTo(2);
    assertThat(result.object("counterexample").text("note")).contains(note);
    assertThat(starts()).isGreaterThanOrEqualTo(2);
  }

  @Test
  void theShellsCodeForAMissingCommandIsACrashOnceTheWorkerHasReplied() throws IOException {
    audit("--threads 1", "exit 127").expect(2);
    String body = "[ -z \"$used\" ] || exit 127; used=1; echo '{\"exit\": 1}'";
    assertThat(audit("--threads 1 --tries 3 --keep-going", body).expect(1).json().integer("tries"))
        .isEqualTo(3);
  }

  @Test
  void aReportedErrorNeedsNoRestart() throws IOException {
    assertThat(
            audit("--threads 1", "echo '{\"exit\": 1, \"message\": \"singular\"}'").expect(1).out())
        .contains("singular");
    assertThat(starts()).isOne();
  }

  @Test
  void aSignalLeavesNoProcessNoFolderAndNoFinding() throws Exception {
    Path temporary = Files.createDirectory(scratch.resolve("tmp"));
    Path pids = Files.createFile(scratch.resolve("pids"));
    Process audit =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + temporary,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "audit",
                "--method=bt",
                "--keep-going",
                "--threads=4",
                "--save=" + scratch.resolve("cases"),
                "--command=sleep 600 & echo $! >> " + ShellText.quote(pids.toString()) + "; wait")
            .start();
    while (audit.isAlive() && Files.readAllLines(pids).size() < 4) {
      Thread.sleep(20);
    }
    audit.destroy();
    audit.waitFor();

    // A killed orphan may stay listed, without a command, until init collects it.
    assertThat(Files.readAllLines(pids))
        .hasSize(4)
        .allMatch(
            pid ->
                ProcessHandle.of(Long.parseLong(pid))
                    .flatMap(process -> process.info().command())
                    .isEmpty());
    assertThat(temporary).isEmptyDirectory();
    assertThat(scratch.resolve("cases")).doesNotExist();
  }
}
