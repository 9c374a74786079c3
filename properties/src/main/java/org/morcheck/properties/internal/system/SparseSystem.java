package org.morcheck.properties.internal.system;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.properties.internal.allowance.RoundingErrors;
import org.morcheck.properties.internal.allowance.Standard;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.system.StateSpace;

/** A system at the judge's precision, with E and A as lists of entries. */
public record SparseSystem(
    List<Entry> e, List<Entry> a, BigMatrix b, BigMatrix c, BigMatrix d, Rational sampleTime) {
  public static SparseSystem of(LinearSystem system, Standard standard) {
    int bits = standard.bits();
    return new SparseSystem(
        system
            .e()
            .map(e -> Entry.of(e, bits))
            .orElseGet(() -> Entry.identity(system.states(), bits)),
        Entry.of(system.a(), bits),
        standard.lift(system.b()),
        standard.lift(system.c()),
        standard.lift(system.d()),
        system.sampleTime());
  }

  public static SparseSystem of(StateSpace s) {
    return new SparseSystem(
        Entry.identity(s.states(), s.bits()), Entry.of(s.a()), s.b(), s.c(), s.d(), s.sampleTime());
  }

  public int states() {
    return b.rows();
  }

  public boolean isReal() {
    return b.isReal()
        && c.isReal()
        && Stream.concat(e.stream(), a.stream()).allMatch(entry -> entry.value().isReal());
  }

  /** Returns F·H. A scalar filter gets a copy for each output; the filter's states come last. */
  public SparseSystem filteredBy(SparseSystem filter, int copies) {
    UnaryOperator<BigMatrix> repeated =
        block -> BigMatrix.blockDiagonal(Collections.nCopies(copies, block), b.bits());
    List<Entry> newE = new ArrayList<>(e);
    List<Entry> newA = new ArrayList<>(a);
    for (int copy = 0; copy < copies; copy++) {
      int first = states() + copy * filter.states();
      newE.addAll(shifted(filter.e, first, first));
      newA.addAll(shifted(filter.a, first, first));
    }
    BigMatrix input = repeated.apply(filter.b);
    BigMatrix through = repeated.apply(filter.d);
    newA.addAll(shifted(Entry.of(input.multiply(c)), states(), 0));
    return new SparseSystem(
        newE,
        newA,
        b.above(input.multiply(d)),
        through.multiply(c).beside(repeated.apply(filter.c)),
        through.multiply(d),
        sampleTime);
  }

  private static List<Entry> shifted(List<Entry> entries, int rows, int columns) {
    return entries.stream()
        .map(x -> new Entry(x.row() + rows, x.column() + columns, x.value()))
        .toList();
  }

  public Scaling scaling() {
    return new Scaling(e, a, b, c, Boundary.of(sampleTime));
  }

  /** Returns the scaling in which a mesh is symmetric, whatever units its states were given in. */
  public Scaling symmetricScaling() {
    return new Scaling(e, a, b, c, Boundary.of(sampleTime), true);
  }

  /**
   * Returns the scaling that leaves the states alone, and divides each equation by its diagonal.
   */
  public Scaling scalingOfEquations() {
    UnaryOperator<List<Entry>> diagonal =
        entries -> entries.stream().filter(x -> x.row() == x.column()).toList();
    return new Scaling(
        diagonal.apply(e),
        diagonal.apply(a),
        b.columnRange(0, 0),
        c.rowRange(0, 0),
        Boundary.of(sampleTime));
  }

  /**
   * Returns the balanced system, with errors in its data. Zeros of E and A stay, as in sparse
   * storage.
   */
  public SparseSystem balanced(Scaling scaling, RoundingErrors errors) {
    UnaryOperator<List<Entry>> square =
        entries ->
            entries.stream()
                .map(
                    x ->
                        new Entry(
                            x.row(),
                            x.column(),
                            errors.move(
                                x.value()
                                    .timesPowerOfTwo(
                                        scaling.ofState(x.column())
                                            - scaling.ofEquation(x.row())))))
                .toList();
    return new SparseSystem(
        square.apply(e),
        square.apply(a),
        errors.moveColumns(scaling.ofInputs(b)),
        errors.moveColumns(scaling.ofOutputs(c).transpose()).transpose(),
        d,
        sampleTime);
  }
}
