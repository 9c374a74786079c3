package org.morcheck.oracle.truncation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Realizations;
import org.morcheck.model.Scalar;
import org.morcheck.properties.spi.Systems;

/**
 * A pair of systems whose interpolation points and shared poles are known in advance: the error is
 * written down first, and its partial fractions are dealt out to the two.
 */
record Planted(
    LinearSystem original, LinearSystem reduced, List<Scalar> points, List<Scalar> sharedPoles) {
  private static final List<String> PLACES = List.of("0", "1", "3", "-3/2", "1+2i", "-1+1i", "inf");

  /** Returns pairs with multiple points, some infinite, and no shared pole. */
  static Arbitrary<Planted> coprime() {
    return Arbitraries.randomValue(random -> draw(random, 1 + random.nextInt(2), 0, 0));
  }

  /**
   * Returns pairs that share poles: simple ones that stay in the error, and a chain that cancels.
   */
  static Arbitrary<Planted> sharing() {
    return Arbitraries.randomValue(
        random -> draw(random, random.nextInt(2), random.nextInt(3), random.nextInt(3)));
  }

  private static Planted draw(Random random, int own, int staying, int cancelling) {
    int count = 2 * own + 1 + random.nextInt(2) + staying;
    List<Scalar> poles = new ArrayList<>(Examples.numbers("-1/2 -1 -2 -3 -5 -8 2"));
    Collections.shuffle(poles, random);
    poles = poles.subList(0, count);
    List<Scalar> points = points(random, count - 1);
    List<Scalar> residues = new ArrayList<>();
    List<Scalar> reducedResidues = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Scalar residue = residue(poles.get(i), poles, points);
      if (i < own + staying) {
        reducedResidues.add(i < own ? residue.negate() : residue);
      }
      if (i >= own) {
        residues.add(i < own + staying ? residue.add(residue) : residue);
      }
    }
    LinearSystem common =
        Realizations.ofRoots(List.of(), Collections.nCopies(cancelling, Scalar.of(-4)), Scalar.ONE);
    List<Scalar> shared = new ArrayList<>(poles.subList(own, own + staying));
    shared.addAll(Collections.nCopies(cancelling, Scalar.of(-4)));
    return new Planted(
        Systems.sum(Examples.fractions(poles.subList(own, count), residues), common),
        Systems.sum(Examples.fractions(poles.subList(0, own + staying), reducedResidues), common),
        points,
        shared);
  }

  private static List<Scalar> points(Random random, int count) {
    List<Scalar> points = new ArrayList<>();
    while (points.size() < count) {
      Scalar point = Scalar.parse(PLACES.get(random.nextInt(PLACES.size())));
      List<Scalar> group = point.isReal() ? List.of(point) : List.of(point, point.conjugate());
      for (int times = 1 + random.nextInt(3);
          times > 0 && points.size() + group.size() <= count;
          times--) {
        points.addAll(group);
      }
    }
    return points;
  }

  /** Returns the residue of Π(s − point)/Π(s − pole) at one of its poles. */
  private static Scalar residue(Scalar pole, List<Scalar> poles, List<Scalar> points) {
    Function<Stream<Scalar>, Scalar> product =
        roots -> roots.map(pole::subtract).reduce(Scalar.ONE, Scalar::multiply);
    return product
        .apply(points.stream().filter(point -> !point.isInfinite()))
        .divide(product.apply(poles.stream().filter(other -> !other.equals(pole))));
  }
}
