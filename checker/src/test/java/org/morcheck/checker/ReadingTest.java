package org.morcheck.checker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.morcheck.checker.Documents.outcome;
import static org.morcheck.checker.Documents.read;
import static org.morcheck.checker.ForgeryTest.TRUE;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is no proof is refused before any arithmetic. */
class ReadingTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'version':1   | 'version':2                     | only version 1
          'version':1   | 'version':1.0                   | wrong type
          'version':1   | 'version':1,'version':1         | Duplicate
          morcheck-proof | morcheck-audit                 | another format
          'dt':'0'      | 'dt':'-1'                       | negative
          'dt':'0'      | 'dt':0                          | wrong type
          'claims'      | 'claim'                         | claims is missing
          'dt':'0',     | ``                              | dt is missing
          'dt':'0'      | 'dt':'0','note':'x'             | [note]
          'dt':'0'      | 'dt':'0','bound':{}             | [bound]
          'dt':'0'      | 'dt':'0','unproved':[{'quantity':'x'}] | reason is missing
          'T'           | 'Ti':[['1']],'T'                | proof.modelWitnesses.poles: the keys [Ti]
          'D'           | 'Ei':[['1']],'D'                | [Ei]
          'poles'       | 'gramians'                      | [gramians]
          'poles'       | 'peakGain'                      | [peakGain]
          'states':1    | 'states':401                    | between 0 and 400
          'states':1    | 'states':400                    | 400 rows
          'inputs':1    | 'inputs':0                      | between 1 and 400
          'B':[['1']]   | 'B':[['1','1']]                 | 1 columns
          'B':[['1']]   | 'B':[['1'],['1']]               | 1 rows
          'B':[['1']]   | 'B':[[1]]                       | wrong type
          'B':[['1']]   | 'B':['1']                       | wrong type
          -1/3          | 1/-3                            | malformed
          -1/3          | -1/0                            | malformed
          -1/3          | NaN                             | malformed
          -1/3          | -1e999999999                    | exponent
          'upper':'0'}  | 'upper':'0'},{'quantity':'unstablePoles','lower':'0','upper':'0'} | claimed twice
          'upper':'0'}  | 'upper':'0'},{'quantity':'unstablePoles','lower':'0','upper':'1'} | claimed twice
          'dt':'0'      | 'dt':null,'dt':'0'              | Duplicate
          'upper':'0'}]} | 'upper':'0'}]}{}               | text follows
          'upper':'0'}]} | 'upper':'0'                    | damaged
          'poles'       | 'moments':[{'steps':[]}],'poles' | steps is empty
          'poles'       | 'moments':[{'real':'x','imaginary':'0','steps':[{'x':[['1']],'radius':'0'}]}],'poles' | malformed
          'claims'      | 'reduced':{'states':0,'inputs':2,'outputs':1,'A':[],'B':[],'C':[[]],'D':[['0','0']]},'claims' | differ
          'claims'      | 'reduced':{'states':0,'inputs':1,'outputs':2,'A':[],'B':[],'C':[[],[]],'D':[['0'],['0']]},'claims' | differ
          """)
  void refusesDamage(String before, String after, String message) {
    assertThat(TRUE).contains(before);
    assertThatThrownBy(() -> read(TRUE.replace(before, after)))
        .isInstanceOfSatisfying(ProofException.class, e -> assertThat(e.exitCode).isEqualTo(2))
        .hasMessageContaining(message);
  }

  @Test
  void refusesWhatIsNoObjectOrTooLong() {
    for (String text :
        List.of("", "null", "[]", "[".repeat(100_000), TRUE.replace("1/3", "1".repeat(4000)))) {
      assertThat(outcome(text)).startsWith("2 ");
    }
    assertThat(outcome(TRUE.replace("1/3", "1".repeat(3999)))).isEqualTo("proved");
    String row =
        IntStream.range(0, 9)
            .mapToObj(i -> "'1/" + "7".repeat(2000) + i + "'")
            .collect(Collectors.joining(","));
    assertThat(
            outcome(
                TRUE.replace("'inputs':1", "'inputs':9")
                    .replace("'B':[['1']]", "'B':[[" + row + "]]")))
        .contains("are too long");
  }

  @Test
  void aFewBytesCannotStandForAHugeMatrix() {
    for (String entry : List.of("'1e9999'", "'1e-9999'")) {
      String row = "[" + String.join(",", Collections.nCopies(100, entry)) + "]";
      String a = "'A':[" + String.join(",", Collections.nCopies(100, row)) + "],'unread'";
      assertThat(outcome(TRUE.replace("'states':1", "'states':100").replace("'A'", a)))
          .startsWith("2 ")
          .contains("are too long");
    }
  }

  @Test
  void aMessageStaysOneLine() {
    assertThat(outcome(TRUE.replace("unstablePoles", "x\\nproved\\u001b"))).contains("x?proved?");
  }

  @Test
  void comparesSystemsByValue() {
    Proof proof = read(TRUE);
    assertThat(
            proof.isAbout(
                "model", read(TRUE.replace("-1/3", "-2/6").replace("'D'", "'E':[['1.0']],'D'"))))
        .isTrue();
    assertThat(proof.isAbout("reduced", proof)).isFalse();
    List<String> others =
        new ArrayList<>(
            List.of(TRUE.replace("'dt':'0'", "'dt':'1'"), TRUE.replace("'D'", "'E':[['2']],'D'")));
    for (String key : List.of("A", "B", "C", "D")) {
      others.add(
          TRUE.replace(ForgeryTest.poles("1"), "")
              .replace("'D'", "'" + key + "i':[['1e-99']],'D'"));
    }
    others.add(
        TRUE.replace("'inputs':1", "'inputs':2")
            .replace("'B':[['1'", "'B':[['1','0'")
            .replace("'D':[['0'", "'D':[['0','0'"));
    others.add(
        TRUE.replace("'outputs':1", "'outputs':2")
            .replace("'C':[['1']", "'C':[['1'],['0']")
            .replace("'D':[['0']", "'D':[['0'],['0']"));
    assertThat(others).noneMatch(other -> proof.isAbout("model", read(other)));
  }

  @Test
  void reportsProgress() {
    List<String> heard = new ArrayList<>();
    read(TRUE).check((done, due) -> heard.add(done + "/" + due));
    assertThat(heard).containsExactly("0/3", "1/3", "2/3");
  }

  @Test
  void runsAsAProgram() throws IOException {
    Path file = Files.writeString(folder.resolve("proof.json"), Documents.stored("continuous"));
    assertThat(run(file.toString()))
        .startsWith("0 proved: 0 <= unstablePoles <= 0")
        .contains("errorBound is 2 * (0 + the sum of the distinct hsv[k] with k > 1)");
    PrintStream closed = new PrintStream(new ByteArrayOutputStream(), true, UTF_8);
    closed.close();
    assertThat(Main.run(new String[] {file.toString()}, closed, closed)).isEqualTo(2);
    Files.writeString(file, TRUE.replace("-1/3", "1").replace('\'', '"'));
    assertThat(run(file.toString())).startsWith("1 Rejected");
    assertThat(run(folder.resolve("absent").toString())).startsWith("2 Cannot read");
    assertThat(run()).startsWith("2 Give the name");
    try (RandomAccessFile large = new RandomAccessFile(file.toFile(), "rw")) {
      large.setLength(200_000_001);
    }
    assertThat(run(file.toString())).startsWith("2 ").contains("200 MB");
  }

  @Test
  void aRejectionReachesTheShell() throws IOException, InterruptedException {
    Path file =
        Files.writeString(
            folder.resolve("false.json"), TRUE.replace("-1/3", "1").replace('\'', '"'));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes = System.getProperty("java.class.path");
    Process checker =
        new ProcessBuilder(java, "-cp", classes, Main.class.getName(), file.toString()).start();
    assertThat(new String(checker.getErrorStream().readAllBytes(), UTF_8)).contains("Rejected");
    assertThat(checker.waitFor()).isEqualTo(1);
  }

  private static String run(String... args) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    PrintStream both = new PrintStream(bytes, true, UTF_8);
    return Main.run(args, both, both) + " " + bytes.toString(UTF_8);
  }
}
