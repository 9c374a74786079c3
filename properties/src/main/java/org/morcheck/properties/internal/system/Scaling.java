package org.morcheck.properties.internal.system;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morcheck.properties.internal.allowance.Size;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * The units in which norms are taken: powers of two R and S for the pencil R⁻¹(sE − A)S. Each
 * equation is divided by its diagonal entry, and then each state gets equal weight in its row of [A
 * B] and its column of [A; C] (Osborne, J. ACM 7, 1960). It works on logarithms, and costs one pass
 * over the entries for each sweep.
 */
public final class Scaling {
  private static final double NOTHING = Double.NEGATIVE_INFINITY;
  private static final int MAX_SWEEPS = 200;
  private static final double SETTLED = 0.1;

  /** Sparing a resonance so many powers of two under A would leave B and C no digit. */
  private static final int SLOWEST_SPARED = 53;

  private final int states;
  private final boolean discrete;
  private final Links driving;
  private final Links driven;
  private final double[] weights;
  private final double[] diagonal;
  private final double[] rates;
  private final double[] inputs;
  private final double[] outputs;
  private final double[] exponents;
  private final double frequency;

  /** Balances a system; E is given in full, also where it is the identity. */
  public Scaling(List<Entry> e, List<Entry> a, BigMatrix b, BigMatrix c, Boundary boundary) {
    this(e, a, b, c, boundary, false);
  }

  /**
   * If asked, it leaves out the ports, and gives two neighbours equal weight in each other's
   * equations.
   */
  Scaling(
      List<Entry> e,
      List<Entry> a,
      BigMatrix b,
      BigMatrix c,
      Boundary boundary,
      boolean symmetric) {
    states = b.rows();
    discrete = boundary == Boundary.CIRCLE;
    exponents = new double[states];
    frequency =
        discrete ? 0 : finiteOrZero(Math.min(typical(a) - typical(e), greatest(a) - greatest(e)));
    Complex[] ofE = diagonalOf(e);
    Complex[] ofA = diagonalOf(a);
    double[] rows = each(i -> NOTHING);
    e.forEach(x -> rows[x.row()] = Math.max(rows[x.row()], x.value().log2()));
    a.forEach(x -> rows[x.row()] = Math.max(rows[x.row()], x.value().log2() - frequency));
    boolean differential = Arrays.stream(ofE).noneMatch(Complex::isZero);
    weights =
        each(
            i -> {
              double own =
                  Math.max(ofE[i].log2(), differential ? NOTHING : ofA[i].log2() - frequency);
              return finiteOrZero(own == NOTHING ? rows[i] : own);
            });
    diagonal = each(i -> ofA[i].log2() - weights[i]);
    rates =
        each(
            i ->
                discrete
                    ? Math.min(ofA[i].subtract(ofE[i]).log2(), ofA[i].add(ofE[i]).log2())
                        - weights[i]
                    : diagonal[i]);
    inputs = each(i -> Size.of(b.selectRows(i)).log2() - weights[i]);
    outputs = each(i -> Size.of(c.selectColumns(i)).log2());
    List<Links.Link> links = Stream.concat(links(a, 0), links(e, frequency)).toList();
    driving = new Links(states, links);
    driven = new Links(states, links.stream().map(Links.Link::reversed).toList());
    if (symmetric) {
      driving.evenOut(driven, exponents);
    } else {
      settle(false);
      settle(true);
    }
    Arrays.setAll(exponents, i -> Math.rint(exponents[i]));
  }

  /** Balances a system with E = I. */
  public static Scaling of(StateSpace system) {
    return new Scaling(
        Entry.identity(system.states(), system.bits()),
        Entry.of(system.a()),
        system.b(),
        system.c(),
        Boundary.of(system.sampleTime()));
  }

  /** Returns the exponent of a state in S. */
  public int ofState(int state) {
    return (int) exponents[state];
  }

  /** Returns the exponent of an equation in R. */
  public int ofEquation(int equation) {
    return (int) (exponents[equation] + Math.rint(weights[equation]));
  }

  /** Returns R⁻¹MS, for E or A. */
  public BigMatrix ofSquare(BigMatrix m) {
    return scale(m, i -> -ofEquation(i), this::ofState);
  }

  /** Returns R⁻¹B. */
  public BigMatrix ofInputs(BigMatrix b) {
    return scale(b, i -> -ofEquation(i), j -> 0);
  }

  /** Returns CS. */
  public BigMatrix ofOutputs(BigMatrix c) {
    return scale(c, i -> 0, this::ofState);
  }

  /** Returns the balanced form of a system with E = I. */
  public StateSpace apply(StateSpace s) {
    return new StateSpace(
        ofSquare(s.a()), ofInputs(s.b()), ofOutputs(s.c()), s.d(), s.sampleTime());
  }

  /** Multiplies each row and each column by a power of two. */
  public static BigMatrix scale(BigMatrix m, IntUnaryOperator rows, IntUnaryOperator columns) {
    return BigMatrix.of(
        m.rows(),
        m.columns(),
        m.bits(),
        (i, j) -> m.get(i, j).timesPowerOfTwo(rows.applyAsInt(i) + columns.applyAsInt(j)));
  }

  /** Returns a typical ratio of A to E, which rounding errors in a singular E do not raise. */
  public Size frequency() {
    return new Size(frequency);
  }

  private static double greatest(List<Entry> entries) {
    return entries.stream().mapToDouble(entry -> entry.value().log2()).max().orElse(NOTHING);
  }

  private double[] each(IntToDoubleFunction value) {
    return IntStream.range(0, states).mapToDouble(value).toArray();
  }

  private static double typical(List<Entry> entries) {
    return entries.stream().mapToDouble(entry -> entry.value().log2()).average().orElse(NOTHING);
  }

  private Complex[] diagonalOf(List<Entry> entries) {
    Complex[] values = new Complex[states];
    Arrays.fill(values, Complex.ZERO);
    entries.stream().filter(x -> x.row() == x.column()).forEach(x -> values[x.row()] = x.value());
    return values;
  }

  private Stream<Links.Link> links(List<Entry> entries, double factor) {
    return entries.stream()
        .filter(x -> x.row() != x.column())
        .map(
            x -> new Links.Link(x.row(), x.column(), x.value().log2() + factor - weights[x.row()]));
  }

  private void settle(boolean sparingModes) {
    int sweeps = 0;
    while (sweeps < MAX_SWEEPS && sweep(sparingModes) > SETTLED) {
      sweeps++;
    }
  }

  private double largest(IntToDoubleFunction value) {
    return IntStream.range(0, states).mapToDouble(value).max().orElse(NOTHING);
  }

  private double largestEntry() {
    return Math.max(
        discrete ? 0 : NOTHING,
        largest(i -> Math.max(diagonal[i], driving.strongest(i, 1, exponents))));
  }

  private double sweep(boolean sparingModes) {
    // B and C count as much as A, whatever the units of inputs, outputs and time.
    double size = finiteOrZero(largestEntry());
    double inputShift = finiteOrZero(size - largest(i -> inputs[i] - exponents[i]));
    double outputShift = finiteOrZero(size - largest(i -> outputs[i] + exponents[i]));
    double largestStep = 0;
    for (int state = 0; state < states; state++) {
      double row = driving.strongest(state, 1, exponents);
      double column = driven.strongest(state, -1, exponents);
      double step =
          step(
              Math.max(row, inputs[state] - exponents[state] + inputShift),
              Math.max(column, outputs[state] + exponents[state] + outputShift),
              diagonal[state]);
      if (sparingModes && Double.isFinite(row + column)) {
        // B and C would stretch a slow resonance to the size of A, and so make its poles sensitive.
        double most =
            Math.max(Math.max(rates[state], size - SLOWEST_SPARED), (row + column) / 2 + 1);
        step = Math.max(row - most, Math.min(most - column, step));
      }
      exponents[state] += step;
      largestStep = Math.max(largestStep, Math.abs(step));
    }
    return largestStep;
  }

  /** A state that nothing drives, or that drives nothing, is only scaled down to its own pole. */
  private static double step(double row, double column, double pole) {
    if (Double.isFinite(row) && Double.isFinite(column)) {
      return (row - column) / 2;
    }
    return Double.isFinite(row)
        ? Math.max(0, finiteOrZero(row - pole))
        : Math.min(0, finiteOrZero(pole - column));
  }

  private static double finiteOrZero(double value) {
    return Double.isFinite(value) ? value : 0;
  }
}
