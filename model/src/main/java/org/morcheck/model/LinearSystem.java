package org.morcheck.model;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An immutable system with transfer function H(s) = C(sE − A)⁻¹B + D, held exactly. It may have no
 * states; E may be singular.
 */
public final class LinearSystem {
  private final Matrix a;
  private final Matrix b;
  private final Matrix c;
  private final Matrix d;
  private final @Nullable Matrix e;
  private final Rational sampleTime;

  private LinearSystem(
      Matrix a, Matrix b, Matrix c, Matrix d, @Nullable Matrix e, Rational sampleTime) {
    int states = a.rows();
    require(a.columns() == states, "A is " + a.shape() + ", but it must be square.");
    require(
        b.rows() == states,
        "B is " + b.shape() + " and A is " + a.shape() + ". B needs one row for each state.");
    require(
        c.columns() == states,
        "C is " + c.shape() + " and A is " + a.shape() + ". C needs one column for each state.");
    require(b.columns() > 0, "B has no columns. A system needs at least one input.");
    require(c.rows() > 0, "C has no rows. A system needs at least one output.");
    require(
        d.rows() == c.rows() && d.columns() == b.columns(),
        "D is "
            + d.shape()
            + ", but it must be "
            + c.rows()
            + "×"
            + b.columns()
            + ": a row for each row of C and a column for each column of B.");
    if (e != null) {
      require(
          e.rows() == states && e.columns() == states,
          "E is " + e.shape() + " and A is " + a.shape() + ". They must be the same size.");
    }
    require(
        sampleTime.signum() >= 0 && !sampleTime.isInfinite(),
        "The sample time is "
            + sampleTime.toString(6)
            + ". Give 0 for continuous time, or a positive time.");
    this.a = a;
    this.b = b;
    this.c = c;
    this.d = d;
    this.e = e;
    this.sampleTime = sampleTime;
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new BadInputException(message);
    }
  }

  /** Returns a continuous-time system with D = 0 and E = I. */
  public static LinearSystem of(Matrix a, Matrix b, Matrix c) {
    return of(a, b, c, Matrix.zeros(c.rows(), b.columns()));
  }

  /** Returns a continuous-time system with E = I. */
  public static LinearSystem of(Matrix a, Matrix b, Matrix c, Matrix d) {
    return new LinearSystem(a, b, c, d, null, Rational.ZERO);
  }

  /** Returns this system with another E; an identity is dropped. */
  public LinearSystem withE(Matrix newE) {
    boolean standard = newE.rows() == states() && newE.isIdentity();
    return new LinearSystem(a, b, c, d, standard ? null : newE, sampleTime);
  }

  /** Returns this system with another feedthrough. */
  public LinearSystem withD(Matrix newD) {
    return new LinearSystem(a, b, c, newD, e, sampleTime);
  }

  /** Returns the same matrices with another sample time; zero means continuous time. */
  public LinearSystem withSampleTime(Rational newSampleTime) {
    return new LinearSystem(a, b, c, d, e, newSampleTime);
  }

  /** Returns the dual system, whose transfer function is Hᵀ. */
  public LinearSystem transpose() {
    return new LinearSystem(
        a.transpose(),
        c.transpose(),
        b.transpose(),
        d.transpose(),
        e == null ? null : e.transpose(),
        sampleTime);
  }

  /** Returns the state matrix. */
  public Matrix a() {
    return a;
  }

  /** Returns the input matrix. */
  public Matrix b() {
    return b;
  }

  /** Returns the output matrix. */
  public Matrix c() {
    return c;
  }

  /** Returns the feedthrough. */
  public Matrix d() {
    return d;
  }

  /** Returns the descriptor matrix, or nothing where it is the identity. */
  public Optional<Matrix> e() {
    return Optional.ofNullable(e);
  }

  /** Returns the sample time; zero means continuous time. */
  public Rational sampleTime() {
    return sampleTime;
  }

  /** Returns whether time is discrete. */
  public boolean isDiscrete() {
    return sampleTime.signum() > 0;
  }

  /** Returns the number of states. */
  public int states() {
    return a.rows();
  }

  /** Returns the number of inputs. */
  public int inputs() {
    return b.columns();
  }

  /** Returns the number of outputs. */
  public int outputs() {
    return c.rows();
  }

  /** Returns whether every matrix is real. */
  public boolean isReal() {
    return a.isReal() && b.isReal() && c.isReal() && d.isReal() && (e == null || e.isReal());
  }

  /** Two systems are equal if their matrices and sample times are: the same realisation. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LinearSystem that
        && a.equals(that.a)
        && b.equals(that.b)
        && c.equals(that.c)
        && d.equals(that.d)
        && Objects.equals(e, that.e)
        && sampleTime.equals(that.sampleTime);
  }

  @Override
  public int hashCode() {
    return Objects.hash(a, b, c, d, e, sampleTime);
  }

  @Override
  public String toString() {
    return "A = "
        + a
        + ", B = "
        + b
        + ", C = "
        + c
        + ", D = "
        + d
        + (e == null ? "" : ", E = " + e)
        + (isDiscrete() ? ", dt = " + sampleTime.toString(17) : "");
  }
}
