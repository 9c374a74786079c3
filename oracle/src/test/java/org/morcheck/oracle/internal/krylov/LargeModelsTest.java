package org.morcheck.oracle.internal.krylov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.morcheck.oracle.internal.krylov.Algebra.FAST;
import static org.morcheck.oracle.internal.krylov.Algebra.REFERENCE;
import static org.morcheck.oracle.internal.krylov.Algebra.assertHolds;
import static org.morcheck.oracle.internal.krylov.Algebra.value;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Matrix;
import org.morcheck.model.Precision;
import org.morcheck.model.Scalar;
import org.morcheck.model.SparseMatrix;
import org.morcheck.model.files.ModelFiles;
import org.morcheck.model.krylov.Arnoldi;
import org.morcheck.model.krylov.Irka;
import org.morcheck.model.krylov.KrylovRequest;
import org.morcheck.model.krylov.PadeViaLanczos;
import org.morcheck.model.krylov.RationalInterpolation;
import org.morcheck.oracle.spi.SparseModels;
import org.morcheck.properties.Check;
import org.morcheck.properties.Judge;
import org.morcheck.properties.Judgement;
import org.morcheck.properties.Verdict;
import org.morcheck.properties.spi.Systems;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.testing.SharedFiles;

/** The public benchmark models, and a large generated one. */
class LargeModelsTest {
  private static LinearSystem read(String name) {
    return ModelFiles.read(SharedFiles.require("models/" + name + ".mat"));
  }

  private static List<KrylovRequest> requests(int blocks, int ports, Scalar point) {
    return List.of(
        PadeViaLanczos.toOrder(blocks * ports).at(point),
        Arnoldi.toOrder(blocks * ports).at(point),
        new RationalInterpolation(List.of(new RationalInterpolation.Point(point, blocks))));
  }

  @Test
  void aCircuitWithSingularEIsReducedAndChecked() {
    LinearSystem circuit = read("MNA_1");
    assertHolds(FAST, circuit, PadeViaLanczos.toOrder(19));
    assertHolds(FAST, circuit, Arnoldi.toOrder(18).at(Scalar.of(1e9)));
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({"MNA_1, 1e9, 3", "MNA_5, 1, 4"})
  void circuitsHoldUnderEveryMethod(String name, String point, int blocks) {
    LinearSystem circuit = read(name);
    requests(blocks, 9, Scalar.parse(point))
        .forEach(request -> assertHolds(FAST, circuit, request));
  }

  @Tag("long")
  @Test
  void aPadeModelThatDoubleDoesNotDetermineIsUndecided() {
    LinearSystem circuit = read("MNA_1");
    Scalar point = Scalar.of(1e9);
    Random random = new Random(1);
    SparseMatrix a = circuit.a().toSparse();
    double[] moved =
        Arrays.stream(a.storedRealParts())
            .map(x -> random.nextBoolean() ? Math.nextUp(x) : Math.nextDown(x))
            .toArray();
    LinearSystem neighbour =
        Systems.with(
            circuit,
            SparseMatrix.ofColumns(
                a.rows(), a.columns(), a.columnStarts(), a.rowIndices(), moved, null),
            circuit.b(),
            circuit.c(),
            circuit.d());
    PadeViaLanczos request = PadeViaLanczos.toOrder(36).at(point);
    Scalar far = Scalar.of(0, 3.817e13);
    BigMatrix exact = value(REFERENCE.reduce(circuit, request).model(), far);
    BigMatrix other = value(REFERENCE.reduce(neighbour, request).model(), far);
    assertThat(Algebra.distance(other, exact)).isGreaterThan(0.1);
    // Four blocks at one point give the same Padé model.
    KrylovRequest rational =
        new RationalInterpolation(List.of(new RationalInterpolation.Point(point, 4)));
    for (KrylovRequest pade : List.of(request, rational)) {
      Judgement judgement =
          Judge.holdingTo(Precision.DOUBLE).judge(circuit, FAST.reduce(circuit, pade), pade);
      assertThat(judgement.checks())
          .filteredOn(check -> check.verdict() != Verdict.HOLDS)
          .extracting(Check::property, Check::verdict)
          .containsExactly(tuple("agrees-with-reference", Verdict.UNDECIDED));
    }
    assertHolds(FAST, circuit, Arnoldi.toOrder(36).at(point));
  }

  @ParameterizedTest
  @CsvSource({"CDplayer, 10", "rail_1357, 4"})
  void irkaConverges(String name, int order) {
    assertHolds(FAST, read(name), Irka.toOrder(order));
  }

  @Test
  void oneWrongEntryIsSeenOnAGradedMesh() {
    LinearSystem rail = read("rail_1357");
    PadeViaLanczos request = PadeViaLanczos.toOrder(14);
    LinearSystem right = FAST.reduce(rail, request).model();
    Matrix c =
        Matrix.of(
            right.outputs(),
            right.states(),
            (i, j) -> right.c().get(i, j).multiply(Scalar.of(i + j == 0 ? 1 + 1e-6 : 1)));
    Judge judge = Judge.holdingTo(Precision.DOUBLE);
    assertThat(judge.judge(rail, right, request).verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(
            judge
                .judge(rail, Systems.with(right, right.a(), right.b(), c, right.d()), request)
                .verdict())
        .isEqualTo(Verdict.VIOLATED);
  }

  @Test
  void aHeatedPlateIsReducedAndChecked() {
    LinearSystem plate = SparseModels.heatPlate(41);
    // By symmetry each of the four edges gives the centre a quarter of its temperature.
    LinearSystem model = FAST.reduce(plate, PadeViaLanczos.toOrder(6)).model();
    assertThat(value(model, Scalar.ZERO).get(0, 0).real().doubleValue())
        .isCloseTo(0.25, within(1e-12));
    assertHolds(FAST, plate, PadeViaLanczos.toOrder(6));
    assertHolds(REFERENCE, plate, Arnoldi.toOrder(3).at(Scalar.of(1, 20)));
  }
}
