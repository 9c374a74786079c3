package org.morcheck.model.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morcheck.model.files.Samples.assertRefused;
import static org.morcheck.model.files.Samples.matrix;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Rational;
import org.morcheck.model.Scalar;

/** Which variables make the model. The rules are the same in every format, so JSON shows them. */
class VariableNamesTest {
  private static final String ABC = "'A': [[-1, 2], [0, -3]], 'B': [[1], [2]], 'C': [[3, 4]]";
  private static final String MKB = "'M': [[2, 0], [0, 3]], 'K': [[4, -1], [-1, 5]], 'B': [1, 0]";
  private static final LinearSystem PLAIN =
      LinearSystem.of(matrix("-1 2; 0 -3"), matrix("1; 2"), matrix("3 4"));

  @TempDir Path folder;

  private final List<String> notices = new ArrayList<>();
  private final ReadOptions options = ReadOptions.defaults().withNotices(notices::add);

  private LinearSystem read(String keys) {
    return read(keys, options);
  }

  private LinearSystem read(String keys, ReadOptions chosen) {
    String json = "{" + keys.replace("$ABC", ABC).replace("$MKB", MKB).replace('\'', '"') + "}";
    return ModelFiles.read(Samples.write(folder.resolve("model.json"), json), chosen);
  }

  private static String suffixed(String suffix) {
    return ABC.replace("':", suffix + "':");
  }

  static Stream<String> plainSpellings() {
    return Stream.of(
        ABC.toLowerCase(Locale.ROOT),
        suffixed("r"),
        suffixed("_r"),
        "'A': [[-1, 2], [0, -3]], 'b': [1, 2], 'c': [[3], [4]], 'D': 0",
        "'project': {'sys': {$ABC, 'InputDelay': 0}}",
        "$ABC, 'D': [], 'E': null, 'dt': null, 'Ts': 0",
        "$ABC, 'E': [[1, 0], [0, 1]], 'order': 1, 'tolerance': 0.1, 'formatVersion': 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      $ABC, 'h': 0.1 | h
      $ABC, 'domain': 'discrete', 'T': 0.1 | T, domain
      $ABC, 'E_data': [2, 4, 6], 'E_indices': [0, 0, 1] | E_data, E_indices
      'project': {'title': 'x', 'sys': {$ABC}} | project.title
      $ABC, 'InputDelay': 0, 'P': [[2, 0], [0, 2]], 'Energy': [[2, 0], [0, 2]], 'm': 2, 'K': [1, 2] | P, m, K, Energy, InputDelay
      $ABC, 'Data': 5, 'Cost': [1, 2], 'E0': [[1, 0], [0, 1]], 'opts': {'dt': 0} | E0, Data, Cost, opts.dt
      $ABC, 'notes': [[1], 'x', {}], 'score': NaN, 'K': [1, 2] | K, notes, score
      """)
  void whateverElseWasNotUsedSharesOneNotice(String keys, String names) {
    assertThat(read(keys)).isEqualTo(PLAIN);
    assertThat(notices)
        .containsExactly("Did not use " + names + ". Time is taken to be continuous.");
  }

  @Test
  void aLongListIsCutButKeepsTheShortNames() {
    StringBuilder keys = new StringBuilder("$ABC");
    for (int index = 0; index < 100; index++) {
      keys.append(", 'x").append(index).append("': 1");
    }
    read(keys + ", 'h': 0.1", options.withSampleTime(Rational.ONE));
    assertThat(notices)
        .singleElement()
        .asString()
        .startsWith("Did not use h, x0, ")
        .endsWith("x22 and 77 more.");
  }

  @ParameterizedTest
  @MethodSource("plainSpellings")
  void usualSpellingsNeedNoNotice(String keys) {
    assertThat(read(keys)).isEqualTo(PLAIN);
    assertThat(notices).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      $ABC, 'a': 1, 'b': 2, 'c': 3 | ignored a
      $ABC, 'e': 2.718 | Ignored e
      $ABC, 'filter': {'a': [1, 2], 'b': [3, 4]}, 'spring': {'m': 1, 'k': 2} | ignored filter.a, spring.k
      $ABC, 'sampleTime': 1 | give --dt
      $ABC, 'd': 'distance' | Ignored d
      $ABC, 'd': 0 | Took d as D
      $ABC, 'M': [[2, 0], [0, 2]] | --matrix E=M
      $ABC, 'num': [1], 'den': [1, 1] | ignored den
      $ABC, 'Ar': -1, 'Br': 1, 'Cr': 1 | ignored Ar
      $ABC, 'A2': -1, 'B2': 1, 'C2': 1 | ignored A2
      $ABC, 'z': [], 'p': [-1], 'k': 1 | ignored p
      $ABC, 'massMatrix': [[2, 0], [0, 2]] | --matrix E=massMatrix
      $ABC, 'extra': {'E': [[2, 0], [0, 2]]} | --matrix E=extra.E
      $ABC, 'Esp': [[2, 0], [0, 2]] | --matrix E=Esp
      $ABC, 'MM': [[2, 0], [0, 2]] | --matrix E=MM
      $ABC, 'e_mat': [[2, 0], [0, 2]] | --matrix E=e_mat
      $ABC, 'A1': [[2, 0], [0, 2]] | Ignored A1
      $ABC, 'N': [[2, 0], [0, 2]] | bilinear
      $ABC, 'delta_t': 0.1 | give --dt
      $ABC, 'feedthrough': 3 | --matrix D=feedthrough
      $ABC, 'InputDelay': 2.5 | without any time delay
      $ABC, 'tau': 2.5 | without any time delay
      $ABC, 'delays': {'u': {'first': 1}} | without any time delay
      'Problem': {'A': [[-1, 2], [0, -3]], 'aux': {'b': [1, 2], 'c': [3, 4]}} | SuiteSparse
      $ABC, 'meta': {'dt': 0.1} | Ignored meta.dt
      $ABC, 'A_imag': [[2, 0], [0, 2]] | imaginary part
      'Problem': {'A': [[-1, 2], [0, -3]], 'b': [1, 2], 'aux': {'C': [3, 4]}} | SuiteSparse
      """)
  void anAssumptionGetsANotice(String keys, String notice) {
    assertThat(read(keys)).isEqualTo(PLAIN);
    assertThat(notices).singleElement().asString().contains(notice);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      'one': {$ABC}, 'two': {$ABC} | more than one model, at one.A, two.A
      $ABC, 'rom': {$ABC} | more than one model
      $ABC, 'a': [[1, 0], [0, 1]], 'b': [1, 1] | more than one model
      $ABC, 'rom': {'a': -1, 'b': 1, 'c': 1} | more than one model
      $ABC, 'dt': 1, 'Ts': 2 | different sample times
      $ABC, 'dt': [1, 2] | not one real number
      $ABC, 'dt': -0.5 | sample time is -0.5
      $ABC, 'D': [1, 2] | D is 1×2
      $ABC, 'E': 2 | E is 1×1
      $ABC, 'A': 1 | Duplicate
      $ABC, 'formatVersion': 2 | newer morcheck
      $ABC}{ | More follows
      $ABC 'D': 1 | line 1, column
      'A': [[-1, 0], [0, -1]], 'B': [[1, 0], [0, 1]], 'C': [1, 1], 'D': 5 | D is 1×1
      'A': [[-1, 0], [0, -1]], 'B': [[1, 2], [3, 4], [5, 6]] | B is 3×2
      'A': [[1, 2], [3]], 'B': 1 | Variable A: Row 2 has 1 entries
      'A': [[1], 2], 'B': 1 | Row 2 is not a list
      'A': [[null]], 'B': 1 | holds null
      'A': [[[1]]], 'B': 1 | nested value
      'A': NaN, 'B': 1 | is NaN
      'A': 1e999, 'B': 1 | is Infinity
      'A': 'inf', 'B': 1 | finite
      'A': '1,5', 'B': 1 | not a number
      'A': -1, 'C': 1 | There is no B
      'A': [], 'B': 1, 'C': 1 | A is empty
      'A': [], 'B': [], 'C': [] | needs its D
      'F': 1, 'G': 1 | It holds F, G.
      'poles': [-1], 'gain': 1 | There is no zeros
      'zeros': [], 'poles': [[-1, 2], [-1, -2]], 'gain': 1 | must be one list
      'zeros': [], 'poles': [-1], 'gain': [1, 2] | one number
      $MKB, 'C': [[1, 0], [0, 1]] | damping or the output
      $MKB, 'D': [[1, 0], [0, 1]], 'E': [[1, 0], [0, 1]] | either D or E
      $MKB, 'C': [[1, 0], [0, 1]], 'D': [[1, 0], [0, 1]], 'Cp': [1, 0] | either C or D
      's': {$ABC, 'InputDelay': 2.5} | s.InputDelay gives the model a time delay
      $MKB, 'D': 3 | damping D is 1×1
      """)
  void doubtOrAFaultIsAnError(String keys, String reason) {
    assertRefused(() -> read(keys), reason);
  }

  @Test
  void aNumberIsTheNearestDoubleAndAStringIsExact() {
    LinearSystem system = read("'A': -0.1, 'B': '0.1', 'C': '1/3-2i', 'dt': '0.1'");
    assertThat(system.a().get(0, 0)).isEqualTo(Scalar.of(-0.1));
    assertThat(system.b().get(0, 0)).isEqualTo(Scalar.of(Rational.of(1, 10)));
    assertThat(system.c().get(0, 0)).isEqualTo(new Scalar(Rational.of(1, 3), Rational.of(-2, 1)));
    assertThat(system.sampleTime()).isEqualTo(Rational.of(1, 10));
  }

  @Test
  void transferFunctionsAreRealised() {
    assertThat(read("'num': [3], 'den': [2, 1], 'dt': 1"))
        .isEqualTo(
            LinearSystem.of(matrix("-1/2"), matrix("1"), matrix("3/2"))
                .withSampleTime(Rational.ONE));
    assertThat(read("'zeros': [], 'poles': [-1], 'gain': 5"))
        .isEqualTo(LinearSystem.of(matrix("-1"), matrix("1"), matrix("5")));
    assertRefused(
        () -> read("'num': [3], 'den': [2, 1]", options.withIdentity(Role.E)),
        "no matrices to replace");
  }

  @Test
  void aMissingCIsTheTransposeOfBAndAScalarZeroFitsAnyD() {
    LinearSystem system = read("'A': [[-1, 0], [0, -1]], 'B': [[1, 2], [3, 4]], 'D': 0");
    assertThat(system.c()).isEqualTo(matrix("1 3; 2 4"));
    assertThat(system.d()).isEqualTo(Matrix.zeros(2, 2));
    assertThat(notices).singleElement().asString().contains("transpose of B");
  }

  @Test
  void aReductionIsFoundBesideItsModelAndSharesItsD() {
    LinearSystem reduced =
        read(
            "$ABC, 'D': 7, 'E': [[2, 0], [0, 2]], 'Ts': 2, 'Ar': -1, 'Br': 2, 'Cr': 3",
            options.preferringReduced());
    assertThat(reduced)
        .isEqualTo(
            LinearSystem.of(matrix("-1"), matrix("2"), matrix("3"), matrix("7"))
                .withSampleTime(Rational.of(2, 1)));
    assertThat(notices).contains("Took D as Dr.", "Ignored E, which does not fit as Er.");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'A_red': -1, 'B_red': 2, 'C_red': 3",
        "'rom_A': -1, 'rom_B': 2, 'rom_C': 3",
        "'sysr': {'A': -1, 'B': 2, 'C': 3}"
      })
  void aReductionIsFoundUnderItsOtherNames(String keys) {
    assertThat(read("$ABC, " + keys, options.preferringReduced()))
        .isEqualTo(LinearSystem.of(matrix("-1"), matrix("2"), matrix("3")));
  }

  @Test
  void theFullModelIsNotTakenForAReductionThatMayLieBesideIt() {
    assertRefused(
        () -> read("$ABC, 'Ak': -1, 'Bk': 2, 'Ck': 3", options.preferringReduced()),
        "--matrix Ar=Ak");
  }

  @Test
  void aFirstOrderModelLeavesTheDampingThatWentIntoIt() {
    LinearSystem system =
        read(
            "'A': [[0, 0, 1, 0], [0, 0, 0, 1], [-1, 0, -3, 0], [0, -1, 0, -3]], 'B': [0, 0, 1, 0], 'C': [1, 0, 0, 0],"
                + " 'M': [[1, 0], [0, 1]], 'K': [[1, 0], [0, 1]], 'D': [[3, 0], [0, 3]]");
    assertThat(system.states()).isEqualTo(4);
    assertThat(system.d()).isEqualTo(matrix("0"));
    assertThat(notices).anyMatch(notice -> notice.startsWith("Took D to be the damping"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      'M': 2, 'K': 3, 'D': 8 | 0
      'm': 2, 'k': 3, 'd': 8 | 0
      'M': 2, 'K': 3, 'D': 5 | 5
      'm': 2, 'k': 3, 'D': 8 | 8
      """)
  void aDThatCouldBeEitherIsTheDampingIfItWentIntoA(String keys, String feedthrough) {
    assertThat(read("$ABC, " + keys).d()).isEqualTo(matrix(feedthrough));
  }

  @ParameterizedTest
  @ValueSource(strings = {"'alpha': 0.1", "'R': [[1, 0], [0, 1]]"})
  void aZeroDDoesNotHideTheDamping(String keys) {
    read("$MKB, 'C': [1, 0], 'D': 0, " + keys);
    assertThat(notices).anyMatch(notice -> notice.matches("Ignored .* the damping.*"));
  }

  @Test
  void aFeedthroughBesideASecondOrderModelIsNamed() {
    read("'M': 1, 'D': 2, 'K': 3, 'B': [[1, 2]], 'C': 1, 'Du': [[4, 5]]");
    assertThat(notices).anyMatch(notice -> notice.startsWith("Ignored Du. If it is the feed"));
  }

  @Test
  void aReductionIsContinuousLikeItsModelBesideAdAndBd() {
    String keys =
        "$ABC, 'Ts': 0.5, 'Ad': [[1, 0], [0, 1]], 'Bd': [1, 2], 'Ar': -1, 'Br': 2, 'Cr': 3";
    assertThat(read(keys, options.preferringReduced()).isDiscrete()).isFalse();
  }

  @Test
  void withOneStateAListCanOnlyBeAColumnOfC() {
    assertThat(read("'A': -1, 'B': 1, 'C': [1, 2], 'D': [3, 4]"))
        .isEqualTo(LinearSystem.of(matrix("-1"), matrix("1"), matrix("1; 2"), matrix("3; 4")));
  }

  @Test
  void theCollectionsLayoutKeepsItsEAndItsPaths() {
    String keys =
        "'Problem': {'A': [[-1, 2], [0, -3]], 'aux': {'B': [1, 2], 'C': [3, 4], 'E': [[2, 0], [0, 4]]}}";
    assertThat(read(keys))
        .isEqualTo(read(keys, options.withVariable(Role.B, "Problem.aux.B")))
        .isEqualTo(PLAIN.withE(matrix("2 0; 0 4")));
  }

  @Test
  void namingASelectsItsFamily() {
    assertThat(read(suffixed("2") + ", 'A': 1, 'B': 1", options.withVariable(Role.A, "A2")))
        .isEqualTo(PLAIN);
    assertThat(read("'x': {$ABC}, 'y': {'A': 1, 'B': 1}", options.withVariable(Role.A, "x.A")))
        .isEqualTo(PLAIN);
    assertRefused(() -> read("$ABC", options.withVariable(Role.C, "H")), "no variable H");
  }

  @Test
  void choicesNameOrSupplyMatrices() {
    ReadOptions chosen =
        options
            .withVariable(Role.A, "F")
            .withVariable(Role.B, "G")
            .withMatrix(Role.C, matrix("3 4"));
    assertThat(read("'F': [[-1, 2], [0, -3]], 'G': [1, 2]", chosen)).isEqualTo(PLAIN);
    assertThat(read("$ABC, 'E': 2.718", options.withIdentity(Role.E))).isEqualTo(PLAIN);
    assertRefused(() -> read("$ABC", options.withIdentity(Role.A)), "sets the size");
    assertRefused(() -> read("$ABC", options.withIdentity(Role.M)), "beside A as E");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      $ABC, 'Ts': 0.5 | 1/2 | 0
      $ABC, 'dt': true | 1 | 0
      $ABC, 'Ts': 0.5, 'Ad': [[1, 0], [0, 1]], 'Bd': [1, 2] | 0 | 2
      $ABC, 'Ts': 0.5, 'Ad': [[1, 0], [0, 1]] | 1/2 | 1
      $ABC, 'dt': 0.5, 't': [0, 0.5, 1] | 1/2 | 2
      $MKB, 'D': 0, 'C': [1, 0], 'dt': 0.5 | 1/2 | 2
      'num': 1, 'den': [1, 1], 'Ts': 0.5, 'numd': 0.4, 'dend': [1, -0.6] | 0 | 2
      'num': 1, 'den': [1, 0.5], 'Ts': 0.5, 'Variable': 'z^-1' | 1/2 | 1
      $ABC, 'Ts': -1 | 1 | 1
      'dt': 2, 'sys': {$ABC} | 2 | 1
      'dt': 2, 'sys': {$ABC, 'Ts': 0} | 0 | 1
      """)
  void theSampleTimeIsTheNearestOneStated(String keys, String time, int noticeCount) {
    assertThat(read(keys).sampleTime()).isEqualTo(Rational.parse(time));
    assertThat(notices).hasSize(noticeCount);
  }

  @Test
  void aGivenSampleTimeOverridesTheFileButADefaultDoesNot() {
    Rational tenth = Rational.of(1, 10);
    assertThat(read("$ABC", options.withDefaultSampleTime(tenth)).sampleTime()).isEqualTo(tenth);
    assertThat(read("$ABC, 'dt': 0.1", options.withDefaultSampleTime(tenth)).sampleTime())
        .isEqualTo(tenth);
    assertThat(read("$ABC, 'dt': 0", options.withDefaultSampleTime(tenth)).isDiscrete()).isFalse();
    assertThat(notices).isEmpty();
    assertThat(read("$ABC, 'dt': 2", options.withSampleTime(tenth)).sampleTime()).isEqualTo(tenth);
    assertThat(notices).singleElement().asString().contains("in place of the file's dt");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      $MKB, 'D': [[6, 7], [8, 9]], 'C': [0, 1] | 0 0 1 0; 0 0 0 1; -4 1 -6 -7; 1 -5 -8 -9 | 0 1 0 0
      $MKB, 'E': [['1/3', 0], [0, 1]], 'Cv': [0, 1] | 0 0 1 0; 0 0 0 1; -4 1 -1/3 0; 1 -5 0 -1 | 0 0 0 1
      $MKB, 'C': [[6, 7], [8, 9]], 'Cp': [0, 1], 'D': 0 | 0 0 1 0; 0 0 0 1; -4 1 -6 -7; 1 -5 -8 -9 | 0 1 0 0
      $MKB, 'C': [[6, 7], [8, 9]], 'Cv': [0, 1] | 0 0 1 0; 0 0 0 1; -4 1 -6 -7; 1 -5 -8 -9 | 0 0 0 1
      $MKB, 'D': 0, 'Cp': [1, 2], 'Cv': [3, 4] | 0 0 1 0; 0 0 0 1; -4 1 0 0; 1 -5 0 0 | 1 2 3 4
      $MKB, 'C': [1, 2, 3, 4], 'a': 0.1, 'b': 0.2, 'E': 2e11 | 0 0 1 0; 0 0 0 1; -4 1 0 0; 1 -5 0 0 | 1 2 3 4
      """)
  void inASecondOrderModelDIsDamping(String keys, String a, String c) {
    assertThat(read(keys))
        .isEqualTo(
            LinearSystem.of(matrix(a), matrix("0; 0; 1; 0"), matrix(c))
                .withE(matrix("1 0 0 0; 0 1 0 0; 0 0 2 0; 0 0 0 3")));
    assertThat(notices).anyMatch(notice -> notice.contains("second-order"));
  }

  @Test
  void whereEIsTheDampingDIsTheFeedthrough() {
    LinearSystem system = read("$MKB, 'E': [[6, 7], [8, 9]], 'D': 5");
    assertThat(system.a().get(2, 3)).isEqualTo(Scalar.of(-7));
    assertThat(system.d()).isEqualTo(matrix("5"));
  }

  @Test
  void aMatrixPutInOneRoleLeavesItsOwn() {
    LinearSystem system = read("$MKB, 'C': [[6, 7], [8, 9]]", options.withVariable(Role.D, "C"));
    assertThat(system.a().get(2, 3)).isEqualTo(Scalar.of(-7));
    assertThat(system.c()).isEqualTo(matrix("1 0 0 0"));
  }
}
