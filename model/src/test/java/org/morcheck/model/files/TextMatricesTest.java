package org.morcheck.model.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morcheck.model.files.Samples.assertRefused;
import static org.morcheck.model.files.Samples.matrix;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;

/** Matrix Market, plain text and CSV. In the tables below, ~ ends a line and $ starts a banner. */
class TextMatricesTest {
  @TempDir Path folder;

  private final List<String> notices = new ArrayList<>();

  private Path write(String name, String text) {
    return Samples.write(
        folder.resolve(name), text.replace('~', '\n').replace("$", "%%MatrixMarket matrix "));
  }

  private Matrix read(String text) {
    return ModelFiles.readMatrix(write("matrix.txt", text), notices::add);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5 -2~300 0.25",
        " 1.5\t-2 ~~300\t.25~~",
        "1.5,-2~300,0.25~",
        "1.5, -2,~,,~300, 0.25,",
        "1.5;-2~300;0.25",
        "1,5;-2~3,0E+02;0,25~;~",
        "1,5\t-2~300\t0,25",
        "\"1,5\",-2~300,\"0,25\"",
        "\"1.5\",\"-2\",\"\"~\"300\",\"0.25\",\"\"",
        "0.15D+01 -2.~3d2 0.25+000",
        "+1.5 −2~3Q2 25e-2",
        "# comment, with; marks~% another~1.5 -2~300 0.25~\u001a",
        "sep=;~1,5;-2~300;0,25",
        "1.5, -2;~300, 0.25;",
        "1.5\u00a0-2\r300 0.25\r"
      })
  void aTableReadsInEveryDialect(String text) {
    assertThat(read(text)).isEqualTo(matrix("1.5 -2; 300 0.25"));
    assertThat(notices).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Matrix A, 1 x 2;;~1.5,2 | 1.5 2 | skipped the title
      x1;x2~1,5;2 | 1.5 2 | skipped the title
      1,250;2 | 1.25 2 | thousands
      t~3 1 1 1~RUA 1 3 3 0~(4I1) (3I1) (3F4.2)~1234~111~ 125-250 1.5 | 1.25 -2.5 1.5 | '125' as 1.25
      t~3 1 1 1~RUA 1 2 2 0~(3I1) (2I1) (2E7.3)~123~11~ 125E+1 5000-1 | 1.25 0.5 | as 1.25
      t~3 1 1 1~RUA 1 3 3 0~(4I1) (3I1) (1P,3E6.2)~1234~111~   2.5 2.5E0   500 | 0.25 2.5 0.5 | as 0.25
      t~3 1 1 1~RUA 1 1 1 0~(2I1) (1I1) (-2P,F4.1)~12~1~  25 | 250 | as 250
      """)
  void anAssumptionGetsANotice(String text, String expected, String notice) {
    assertThat(read(text)).isEqualTo(matrix(expected));
    assertThat(notices).singleElement().asString().contains("matrix.txt", notice);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1,2,3~4,5,6 | 1 2 3; 4 5 6
      1,5~2 | 1.5; 2
      sep=,~1,5~2,5 | 1 5; 2 5
      sep=;~1,5~2,5 | 1.5; 2.5
      (1e+0+2.5e-1j) (1+-2j)~-3i 4 | 1+0.25i 1-2i; -3i 4
      1.0 + 2.0im,0.5 - 1.0im | 1+2i 0.5-1i
      $array real general~2 2~1~2~3~4 | 1 3; 2 4
      $array integer symmetric~2 2~1~2~3 | 1 2; 2 3
      $array real skew-symmetric~2 2~5 | 0 -5; 5 0
      $array complex hermitian~2 2~1 0~2 3~4 0 | 1 2-3i; 2+3i 4
      $coordinate complex symmetric~2 2 1~2 1 2 3 | 0 2+3i; 2+3i 0
      $coordinate complex skew-symmetric~2 2 1~2 1 2 3 | 0 -2-3i; 2+3i 0
      $coordinate complex hermitian~2 2 1~1 2 2 3 | 0 2+3i; 2-3i 0
      $coordinate pattern general~% note~~1 2 1~1 2 | 0 1
      t~3 1 1 1~rsa 2 2 3 0~(3I1) (3I1) (1P,3D10.3)~134~122~-2.000D+00-1.000D+00 3.000D 00 | -2 -1; -1 3
      t~3 1 1 1~CHA 2 2 1 0~(3I2) (I2) (2F4.1)~ 1 2 2~ 2~ 2.0 3.0 | 0 2-3i; 2+3i 0
      t~2 1 1 0 0~PUA 1 2 1 0~(3I2) (I2)~ 1 1 2~ 1 | 0 1
      t~5 1 1 1 1~RZA 2 2 1 0~(3I2) (I2) (E9.2) (E9.2)~F 1 0~ 1 2 2~ 2~ 5.0~ 7.0 | 0 -5; 5 0
      t~3 1 1 1~IUA 1 1 1 0~(2I2.2) (I2.2) (I3.2)~0102~01~ 07 | 7
      ,0,1~0,1.5,2.5 | 1.5 2.5
      ,force~-,N~0,1.5~1,2.5 | 1.5; 2.5
      Title~$Coordinate REAL general~1 2 2~1 1 1.5D0~1 1 2 | 3.5 0
      """)
  void readsWhatTheTextSays(String text, String expected) {
    assertThat(read(text)).isEqualTo(matrix(expected));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1,5~2,5 | sep=
      1 2~3 | Line 2: This row has 1 entries
      1,,3 | A cell is empty
      ,5,1~0,1.5,2.5 | A cell is empty
      ,x1,x2~0,1.5,~1,2.5, | more columns than
      u1,u2~n/a,2.5 | not a number
      note,x~n,2~1.5,3 | Label all rows or none
      t~3 1 1 1~RSE 2 2 3 0~(3I1) (3I1) (3E9.2) | not assembled
      t~3 1 1 1~RUA 1 1 1 0~(2I1) (1I1) (E9.2)~12~2~2.5 | outside the matrix
      t~3 1 1 1~RUA 1 1 1 0~(2I1) (1I1) (E9.2)~12~1 | ends too early
      1.234,5;2 | not a number
      1.5;2,5 | one decimal mark
      1 2~3 x | Line 2: 'x' is not a number
      0x10 2 | not a number
      1f 2 | not a number
      1.5-2 | not a number
      l.5 2~3 4 | could be a title
      NaN 2~3 4 | is NaN
      '#N/A,2.5~3,4' | not a number
      just words | no numbers
      '' | is empty
      ;;~ | no numbers
      n/a~1 | not a number
      １.5~1 | not a number
      $coordinate real general~2 2 2~1 1 1 | ends before
      $coordinate real general~2 2 1~1 1 1~2 2 1 | more entries
      $coordinate real general~2 2 1~0 1 1 | Count from 1
      $coordinate real general~2 2 1~1.5 1 1 | whole number
      $coordinate real general~2 2 1~1 1 1 2 | Expected 3 numbers
      $coordinate real general~2 2 1~1 1 1,5 | not a number
      $coordinate real symmetric~2 2 2~1 2 1~2 1 1 | in both
      $coordinate real symmetric~2 3 0 | must be square
      $coordinate real skew-symmetric~2 2 1~1 1 1 | contradicts
      $coordinate complex hermitian~2 2 1~1 1 1 1 | contradicts
      $coordinate real upper~1 1 0 | 'upper'
      $array pattern general~1 1 | cannot be a pattern
      $array real general~% morcheck format 2~1 1~1 | newer morcheck
      """)
  void doubtOrAFaultIsAnError(String text, String reason) {
    assertRefused(() -> read(text), reason);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "ISO-8859-1"})
  void allTextReadsInAnyEncodingWithCarriageReturns(String encoding) throws IOException {
    Charset charset = Charset.forName(encoding);
    List<String> texts =
        List.of(
            "Modèle\n1.5\n",
            "%%MatrixMarket matrix array real general\n% é\n1 1\n1.5\n",
            "{\"é\": 1.5}\n",
            "# name: x\n# type: scalar\n1.5\n");
    for (String text : texts) {
      for (String mark : encoding.startsWith("UTF") ? List.of("", "\uFEFF") : List.of("")) {
        byte[] bytes = (mark + text.replace("\n", "\r\n")).getBytes(charset);
        for (byte[] content : List.of(bytes, Samples.gzip(bytes))) {
          assertThat(
                  ModelFiles.readMatrix(Samples.write(folder.resolve("x"), content), notices::add))
              .isEqualTo(matrix("1.5"));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "%s.csv, ''",
    "%s, ''",
    "x.%s, x",
    "x.%s, ''",
    "x.%s.txt.gz, x",
    "x_%s.dat, x",
    "x_%s.dat, x_",
    "x%s.txt, x",
    "my model 1.2-%s.tsv, ''"
  })
  void aSetIsAFolderOrAPrefix(String pattern, String prefix) {
    Map.of("A", "-1 0~0 -2", "B", "$array real general~2 1~1~2", "C", "3 4", "Ts", "0.5")
        .forEach((role, text) -> write(pattern.replace("%s", role), text));
    write("README.txt", "About this model");
    write("._" + pattern.replace("%s", "A"), "\0");
    assertThat(ModelFiles.read(folder.resolve(prefix)))
        .isEqualTo(
            LinearSystem.of(matrix("-1 0; 0 -2"), matrix("1; 2"), matrix("3 4"))
                .withSampleTime(Rational.of(1, 2)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      -1,0~0,-2 | 1 5; 2 5
      -1.5,0~0,-2 | 1 5; 2 5
      -1,5;0~0;-2 | 1.5; 2.5
      """)
  void theStateMatrixShowsWhatACommaDoes(String a, String b) {
    write("A.csv", a);
    write("B.csv", "1,5~2,5");
    assertThat(ModelFiles.read(folder, ReadOptions.defaults().withNotices(notices::add)).b())
        .isEqualTo(matrix(b));
    assertThat(notices).anyMatch(notice -> notice.startsWith("B.csv: read a row like 1,5"));
  }

  private LinearSystem readSet(String file, String text) {
    Map.of("A.txt", "-1 2~0 -3", "B.txt", "1~2", "C.txt", "3 4")
        .forEach(
            (name, usual) -> write(name, file.startsWith(name.substring(0, 2)) ? text : usual));
    if (!file.matches("[ABC]\\.txt")) {
      write(file, text);
    }
    return ModelFiles.read(folder, ReadOptions.defaults().withNotices(notices::add));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      A | ,0,1~0,-1.0,2.0~1,0.0,-3.0 | row labels
      A | 0,1~-1.0,2.0~0.0,-3.0 | numbers the columns
      A | 0,-1.0,2.0~1,0.0,-3.0 | numbers the rows
      A | "V1" "V2"~"1" -1 2~"2" 0 -3 | row labels
      A | "";"V1";"V2"~"1";-1,0;2~"2";0;-3 | row labels
      A | state,x1,x2~x1,-1,2~x2,0,-3 | row labels
      A | 1 1 -1~1 2 2~2 2 -3 | row, column and value
      A | 2 2 3~1 1 -1~1 2 2~2 2 -3 | row, column and value
      A | 1,1,-3.0~0,0,-1.0~0,1,2.0~1,0,0 | counted from 0
      B | "","V1"~"1",1~"2",2 | row labels
      B | V1~1 1~2 2 | row labels
      B | "1" 1~"2" 2 | row labels
      B | Unnamed: 0,u~0,1~1,2 | row labels
      B | 0~1.0~2.0 | numbers the columns
      B | 0,1.0~1,2.0 | numbers the rows
      C | 0,1~3.0,4.0 | numbers the columns
      C | ,x1,x2~y,3.0,4.0 | row labels
      """)
  void labelsAndTripletsAreNotTakenForEntries(String role, String text, String notice) {
    assertThat(readSet(role + ".txt", text))
        .isEqualTo(LinearSystem.of(matrix("-1 2; 0 -3"), matrix("1; 2"), matrix("3 4")));
    assertThat(notices).singleElement().asString().contains(notice);
  }

  @Test
  void aCompanionMatrixIsNoHeaderAndADoubtfulRowIsNamed() {
    assertThat(readSet("A.txt", "0,1~-2.0,-3.0").a()).isEqualTo(matrix("0 1; -2 -3"));
    assertThat(notices).isEmpty();
    assertThat(readSet("C.txt", "0 1~1 0").c()).isEqualTo(matrix("0 1; 1 0"));
    assertThat(notices).singleElement().asString().contains("header=False");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      0,1~0,1~-2,-3 | 0~2~5 | 0,1~3,4
      0,0,1~1,-2,-3 | 0,2~1,5 | 0,3,4
      1 2 1~2 1 -2~2 2 -3 | 1 1 2~2 1 5 | 1 1 3~1 2 4
      0 1 1.0~1 0 -2.0~1 1 -3.0 | 0 0 2.0~1 0 5.0 | 0 0 3.0~0 1 4.0
      """)
  void theStateMatrixShowsHowItsSetWasWritten(String a, String b, String c) {
    Map.of("A.txt", a, "B.txt", b, "C.txt", c).forEach(this::write);
    assertThat(ModelFiles.read(folder))
        .isEqualTo(LinearSystem.of(matrix("0 1; -2 -3"), matrix("2; 5"), matrix("3 4")));
  }

  @Test
  void aFileBesideAWholeModelInAnArchiveIsNamed() throws IOException {
    Path zip =
        Samples.zip(
            folder.resolve("m.zip"),
            Map.of(
                "x\\model.json",
                "{\"A\": -1, \"B\": 2, \"C\": 3}".getBytes(StandardCharsets.UTF_8),
                "x\\mass.txt",
                new byte[] {'2'},
                "x\\load.m",
                new byte[] {'%'}));
    assertThat(ModelFiles.read(zip, ReadOptions.defaults().withNotices(notices::add)))
        .isEqualTo(LinearSystem.of(matrix("-1"), matrix("2"), matrix("3")));
    assertThat(notices)
        .satisfiesExactly(
            first -> assertThat(first).contains("--matrix E=archive.mass"),
            second -> assertThat(second).startsWith("Did not use archive.load.m."));
  }

  @Test
  void noneInASetIsAbsent() throws IOException {
    Files.copy(Samples.fixture("numpy-none.npy"), folder.resolve("E.npy"));
    assertThat(readSet("C.txt", "3 4").e()).isEmpty();
  }

  @Test
  void finiteElementTripletsAreMirroredAndFilledOut() {
    write("K.mtx", "7,1, 7,1, 2.0~9,1, 7,1, -1.0~9,1, 9,1, 2.0");
    write("M.mtx", "1 1 4~2 1 1~2 2 5");
    write("B.mtx", "1 1 3");
    LinearSystem system = ModelFiles.read(folder);
    assertThat(system.a()).isEqualTo(matrix("0 0 1 0; 0 0 0 1; -2 1 0 0; 1 -2 0 0"));
    assertThat(system.e()).contains(matrix("1 0 0 0; 0 1 0 0; 0 0 4 1; 0 0 1 5"));
    assertThat(system.b()).isEqualTo(matrix("0; 0; 3; 0"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"E.mmf", "E.matrix-market", "E.mtx.txt", "E.m", "E.out.gz"})
  void anExtensionDoesNotHideAMatrix(String file) {
    write("E.png", "\0");
    assertThat(readSet(file, "2 0~0 4").e()).contains(matrix("2 0; 0 4"));
    assertThat(notices).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "E.txt.bak",
        "E.txt.1",
        "E_old.txt",
        "mass.txt",
        "x_E.txt",
        "E (1).txt",
        "more/E.txt",
        "more/yet/E.txt"
      })
  void aFileThatMayBeEIsNamed(String file) throws IOException {
    Files.createDirectories(folder.resolve("more/yet"));
    assertThat(readSet(file, "2 0~0 4").e()).isEmpty();
    assertThat(notices).singleElement().asString().contains("--matrix E=");
  }

  @ParameterizedTest
  @CsvSource({"h.txt, h", "E_data.txt, E_data", "a/h.txt, a/", "a/b/c/E.txt, a/", "a/A.txt, a/"})
  void anyOtherFileOrFolderIsNamed(String file, String name) throws IOException {
    Files.createDirectories(folder.resolve(file).getParent());
    assertThat(readSet(file, "2 4 6").e()).isEmpty();
    assertThat(notices).singleElement().asString().startsWith("Did not use " + name + ".");
  }

  @Test
  void aRowOrColumnThatCountsFromOneIsKeptAndNamed() {
    assertThat(readSet("C.txt", "1,2~0.5,4").c()).isEqualTo(matrix("1 2; 0.5 4"));
    assertThat(notices).singleElement().asString().contains("C.txt", "If it is a header");
    notices.clear();
    assertThat(readSet("B.txt", "1,0.5~2,4").b()).isEqualTo(matrix("1 0.5; 2 4"));
    assertThat(notices).singleElement().asString().contains("B.txt", "If it is an index");
    notices.clear();
    readSet("A.txt", "1 2~2 4");
    readSet("C.txt", "1 2");
    assertThat(notices).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"rail, '', _E", "rail_e, _A, ''"})
  void theCollectionsMainMatrixIsTheOneThatIsMissing(String name, String a, String e) {
    Map.of(a, "-1", e, "2", "_B", "3", "_C", "4")
        .forEach((role, entry) -> write(name + role + ".mtx", "$array real general~1 1~" + entry));
    assertThat(ModelFiles.read(folder))
        .isEqualTo(ModelFiles.read(folder.resolve(name)))
        .isEqualTo(LinearSystem.of(matrix("-1"), matrix("3"), matrix("4")).withE(matrix("2")));
  }

  @Test
  void aWorkbookInASetIsNotOverlookedUnlessItWasExported() {
    write("A.csv", "-1");
    write("B.csv", "1");
    write("E.xlsx", "\0\0\0\0");
    assertRefused(() -> ModelFiles.read(folder), "Variable E");
    write("E.csv", "2");
    List<String> heard = new ArrayList<>();
    assertThat(ModelFiles.read(folder, ReadOptions.defaults().withNotices(heard::add)).e())
        .contains(matrix("2"));
    assertThat(heard).contains("Ignored E.xlsx, since another file holds E.");
  }

  @Test
  void aWorkbookIsNotTakenForAnArchive() throws IOException {
    Path book = Samples.zip(folder.resolve("m.xlsx"), Map.of("[Content_Types].xml", new byte[1]));
    assertRefused(() -> ModelFiles.read(book), "one CSV file for each matrix");
  }

  @Test
  void aSetInDoubtIsRefused() {
    write("x.A", "-1 0~0 -2");
    write("x.B", "1,5~2,5");
    assertRefused(() -> ModelFiles.read(folder), "sep=");
    assertRefused(
        () -> ModelFiles.read(folder.resolve("x.A")), "common prefix: " + folder.resolve("x"));
    assertRefused(() -> ModelFiles.read(folder.resolve("y")), "no such file");
    write("y.A.mtx", "1 1~-1");
    write("y.B", "1");
    assertRefused(() -> ModelFiles.read(folder), "more than one model");
    assertRefused(() -> ModelFiles.read(folder.resolve("y")), "lacks the banner");
    write("y.A.csv", "-1");
    assertRefused(() -> ModelFiles.read(folder.resolve("y")), "two variables named A");
  }
}
