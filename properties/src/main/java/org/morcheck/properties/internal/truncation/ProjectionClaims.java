package org.morcheck.properties.internal.truncation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Projection;
import org.morcheck.properties.Check;
import org.morcheck.properties.internal.allowance.Allowance;
import org.morcheck.properties.internal.allowance.Constants;
import org.morcheck.properties.internal.allowance.Movement;
import org.morcheck.properties.internal.allowance.RoundingErrors;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.properties.internal.system.Descriptor;
import org.morcheck.properties.internal.system.Entry;
import org.morcheck.properties.internal.system.ModalBases;
import org.morcheck.properties.internal.system.Scaling;
import org.morcheck.properties.internal.system.SparseSystem;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.sparse.BigSparse;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * The four identities of a projection: ZᵀEV = Ê, ZᵀAV = Â, ZᵀB = B̂ and CV = Ĉ.
 *
 * <p>Z and V are not unique, so no exact answer gives an allowance. Each residual is measured
 * against its right-hand side, with the reduced states balanced, and held to u‖Z‖‖A‖‖V‖ and its
 * like. Large bases can widen that only up to the ceiling.
 */
public final class ProjectionClaims {
  /** Beyond so many multiply-adds, the identities are applied to two random vectors. */
  private static final double EXHAUSTIVE_WORK = 5e6;

  private ProjectionClaims() {}

  /**
   * Judges the identities, in O(k) operations for each entry of A, Z and V, or O(1) if they are
   * large.
   *
   * @param madeApart whether the model comes from another run than the bases, so that its own
   *     errors may use half the digits
   */
  public static List<Check> judge(
      LinearSystem original,
      LinearSystem reduced,
      Projection bases,
      Standard standard,
      boolean madeApart) {
    String shape = original.states() + "×" + reduced.states();
    long misfits =
        Stream.of(bases.z(), bases.v()).filter(basis -> !basis.shape().equals(shape)).count();
    if (misfits > 0) {
      return List.of(Check.count("projection-shape", misfits, 0, "bases that are not " + shape));
    }
    SparseSystem system = SparseSystem.of(original, standard);
    Scaling units = system.scaling();
    Descriptor given = Descriptor.of(reduced, standard);
    Scaling scaling = Scaling.of(given.matrices());
    Descriptor model =
        new Descriptor(given.e().map(scaling::ofSquare), scaling.apply(given.matrices()));
    int k = reduced.states();
    boolean sampled = (system.a().size() + 2.0 * system.states() * k) * k > EXHAUSTIVE_WORK;
    BigMatrix x =
        sampled
            ? ModalBases.anyVector(k, standard.bits())
                .beside(ModalBases.anyVector(k + 1, standard.bits()).rowRange(0, k))
            : BigMatrix.identity(k, standard.bits());
    BigMatrix z =
        Scaling.scale(standard.lift(bases.z()), units::ofEquation, j -> -scaling.ofEquation(j));
    BigMatrix v = Scaling.scale(standard.lift(bases.v()), i -> -units.ofState(i), scaling::ofState);
    SparseSystem balanced = system.balanced(units, RoundingErrors.none());
    BigSparse e = Entry.toSparse(balanced.e(), system.states(), standard.bits());
    BigSparse a = Entry.toSparse(balanced.a(), system.states(), standard.bits());
    BigMatrix right = v.multiply(x);
    BigMatrix rows = z.transpose();
    List<BigMatrix> found =
        List.of(
            rows.multiply(e.times(right)),
            rows.multiply(a.times(right)),
            rows.multiply(balanced.b()),
            balanced.c().multiply(right));
    StateSpace s = model.matrices();
    List<BigMatrix> wanted =
        List.of(model.eOrIdentity().multiply(x), s.a().multiply(x), s.b(), s.c().multiply(x));
    List<Size> sizes =
        sizes(model, Size.of(balanced.b()).times(Size.of(balanced.c())), units.frequency());
    List<String> identities =
        List.of(
            original.e().isEmpty() && reduced.e().isEmpty() ? "Z'V = I" : "Z'EV = Er",
            "Z'AV = Ar",
            "Z'B = Br",
            "CV = Cr");
    Size ofZ = longestColumn(z);
    Size ofV = longestColumn(v);
    // A basis that comes from solves with s₀E − A carries the errors of both matrices into every
    // identity.
    Size ofPencil =
        ofZ.times(ofV)
            .times(
                largest(balanced.e())
                    .over(sizes.get(0))
                    .max(largest(balanced.a()).over(sizes.get(1))));
    List<Size> ofPorts =
        List.of(
            Size.ZERO,
            Size.ZERO,
            ofZ.times(Size.of(balanced.b())),
            ofV.times(Size.of(balanced.c())));
    Size least =
        madeApart
            ? standard.roundoff().power(0.5).times(1.0 / Constants.MULTIPLE / Constants.OBLIQUE)
            : standard.roundoff();
    List<Check> checks = new ArrayList<>();
    for (int i = 0; i < wanted.size(); i++) {
      Movement movement =
          Movement.fixed(
              ofPencil
                  .plus(ofPorts.get(i).over(sizes.get(i)))
                  .times(standard.roundoff())
                  .plus(least));
      checks.add(
          Allowance.of(standard, movement, Size.ONE)
              .oblique()
              .zero(
                  "projection-" + "eabc".charAt(i),
                  Size.between(found.get(i), wanted.get(i)).over(sizes.get(i)),
                  identities.get(i) + (sampled ? ", on random vectors" : "")));
    }
    return checks;
  }

  private static Size longestColumn(BigMatrix basis) {
    return Size.largest(
        IntStream.range(0, basis.columns()).mapToObj(j -> Size.of(basis.selectColumns(j))));
  }

  private static Size largest(List<Entry> entries) {
    return Size.largest(entries.stream().map(entry -> Size.of(entry.value())));
  }

  /** A reduced matrix may vanish, or be formed as a multiple of Ê plus a remainder. */
  private static List<Size> sizes(Descriptor model, Size coupling, Size frequency) {
    StateSpace s = model.matrices();
    Size e = Size.of(model.eOrIdentity()).orElse(Size.of(s.a()).over(frequency));
    Size a = Size.of(s.a()).max(s.isDiscrete() ? e : Size.ZERO).orElse(e.times(frequency));
    Size port = coupling.power(0.5).orElse(Size.ONE);
    return List.of(e, a, Size.of(s.b()).orElse(port), Size.of(s.c()).orElse(port));
  }
}
