package org.morcheck.oracle.spi;

import java.util.Locale;
import java.util.Optional;
import org.morcheck.model.Progress;
import org.morcheck.oracle.internal.faults.Routine;

/** A bug that can be switched on inside one of the textbook routines. */
public enum Fault {
  BT_TRANSPOSED_GRAMIAN(
      Routine.BT, Kind.GROSS, "The observability gramian is solved with A in place of Aᵀ."),
  BT_TRANSPOSED_FACTOR(
      Routine.BT, Kind.GROSS, "A gramian's factor R is used as if P = RᵀR, where P = RRᵀ."),
  BT_ONE_SIDED(Routine.BT, Kind.GROSS, "The projection is orthogonal, on the right basis alone."),
  BT_NO_FEEDTHROUGH(Routine.BT, Kind.GROSS, "The reduced model has D = 0."),
  BT_SINGLE_GRAMIAN(Routine.BT, Kind.SUBTLE, "One gramian is stored in single precision."),
  BT_REGULARISED_GRAMIAN(
      Routine.BT, Kind.SUBTLE, "10⁻¹⁰‖P‖ is added to the diagonal of P, to keep it definite."),
  BT_ONE_ENTRY(Routine.BT, Kind.SUBTLE, "One entry of the reduced A errs by a relative 10⁻⁶."),
  BT_THROUGH_BILINEAR(
      Routine.BT_DISCRETE,
      Kind.SUBTLE,
      "A discrete system's continuous image is truncated. That meets the bound, but is another model."),
  BT_DISK_INSIDE_OUT(
      Routine.BT_DISCRETE, Kind.MISPRINT, "Discrete poles count as stable outside the unit disk."),
  BT_E_FORGOTTEN(Routine.BT_DESCRIPTOR, Kind.GROSS, "A is multiplied by E⁻¹, and B is not."),
  BT_UNSTABLE_PART_NEGATED(
      Routine.BT_UNSTABLE, Kind.GROSS, "The unstable part is put back with the wrong sign."),
  SPA_WRONG_SIGN(Routine.SPA, Kind.GROSS, "The fast states are eliminated with the wrong sign."),
  SPA_D_UNCORRECTED(Routine.SPA, Kind.GROSS, "D lacks the steady gain of the fast states."),
  SPA_SINGLE_SOLVE(Routine.SPA, Kind.SUBTLE, "The solve with A₂₂ is stored in single precision."),
  SPA_CONTINUOUS_FORMULA(
      Routine.SPA_DISCRETE,
      Kind.GROSS,
      "A discrete system keeps its gain at z = 0, in place of z = 1."),
  WEIGHTED_OUTPUT_IGNORED(Routine.WEIGHTED, Kind.GROSS, "The output weight is not used."),
  WEIGHTED_NO_WEIGHT_FEEDTHROUGH(
      Routine.WEIGHTED, Kind.GROSS, "The weights lose their D in the cascade."),
  WEIGHTED_SCHUR_COMPLEMENT(
      Routine.WEIGHTED,
      Kind.SUBTLE,
      "It takes the Schur complement of the weight's block, which is Lin and Chiu's method and not Enns's."),
  WEIGHTED_SINGLE_GRAMIAN(
      Routine.WEIGHTED, Kind.SUBTLE, "One gramian is stored in single precision."),

  COPRIME_D_IGNORED(Routine.COPRIME, Kind.SUBTLE, "The factors are normalised as if D were zero."),
  COPRIME_LOOP_LEFT_CLOSED(
      Routine.COPRIME, Kind.GROSS, "The result keeps the factors' A + BF, in place of A."),
  COPRIME_SINGLE_RICCATI(
      Routine.COPRIME, Kind.SUBTLE, "The Riccati solution is stored in single precision."),

  STOCHASTIC_LYAPUNOV(
      Routine.STOCHASTIC,
      Kind.GROSS,
      "The Riccati equation loses its terms in G, and so becomes Lyapunov's."),
  STOCHASTIC_REGULARISED(
      Routine.STOCHASTIC,
      Kind.SUBTLE,
      "10⁻⁷‖DDᵀ‖ is added to the diagonal of DDᵀ, to keep it definite."),

  POSITIVE_REAL_ONE_RICCATI(
      Routine.POSITIVE_REAL,
      Kind.SUBTLE,
      "P is the controllability gramian. That keeps passivity too, but is another model."),
  POSITIVE_REAL_DOUBLED_R(Routine.POSITIVE_REAL, Kind.GROSS, "R is twice D + Dᵀ."),
  POSITIVE_REAL_SINGLE_RICCATI(
      Routine.POSITIVE_REAL, Kind.SUBTLE, "One Riccati solution is stored in single precision."),

  MODAL_TRANSPOSED_BASIS(
      Routine.MODAL,
      Kind.GROSS,
      "The right eigenvectors serve as the left ones, as if A were normal."),
  MODAL_STATIC_CORRECTION(
      Routine.MODAL, Kind.GROSS, "The steady gain of the dropped modes is added to D."),
  MODAL_SINGLE_VECTORS(
      Routine.MODAL, Kind.SUBTLE, "The eigenvectors are stored in single precision."),
  MODAL_ONE_ENTRY(
      Routine.MODAL, Kind.SUBTLE, "One entry of the reduced A errs by a relative 10⁻⁶."),
  HNA_WRONG_SIGN(
      Routine.HNA, Kind.GROSS, "U solves B₁ = −C₁ᵀU, as in texts whose other formulas differ."),
  HNA_TRUNCATES(
      Routine.HNA,
      Kind.SUBTLE,
      "It returns the balanced truncation, which meets the same H∞ bound."),
  HNA_SINGLE_GAMMA(Routine.HNA, Kind.SUBTLE, "Γ = ε²I − PQ is stored in single precision."),
  HNA_TRANSPOSED_UNITARY(
      Routine.HNA,
      Kind.MISPRINT,
      "U solves B₁U = C₁ᵀ in place of B₁ = C₁ᵀU, which one input and output hide."),
  HNA_ONE_STATE_SPLIT(
      Routine.HNA, Kind.SUBTLE, "One state is split off, however often σₖ₊₁ is repeated."),
  HNA_SHORT_DILATION(
      Routine.HNA,
      Kind.MISPRINT,
      "The dilation gets r states in place of n − r, where r is the multiplicity of σₖ₊₁."),
  HNA_NO_ROOT_TWO(
      Routine.HNA_DISCRETE, Kind.GROSS, "The bilinear map back leaves the factor √2 out of C."),
  HNA_PLAIN_FEEDTHROUGH(
      Routine.HNA_OPTIMAL,
      Kind.SUBTLE,
      "It claims the optimal feedthrough, and returns the dilation's."),
  HNA_POLY_UNSIGNED(
      Routine.HNA_POLY, Kind.GROSS, "ε is always +σₖ₊₁, where the signed value may be −σₖ₊₁."),
  HNA_POLY_SINGLE_SYSTEM(
      Routine.HNA_POLY, Kind.SUBTLE, "The Toeplitz blocks are stored in single precision."),
  HNA_SUB_LEVEL_UNSQUARED(Routine.HNA_SUB, Kind.GROSS, "Γ is εI − PQ, in place of ε²I − PQ."),
  HNA_SUB_NO_EPSILON(
      Routine.HNA_SUB, Kind.MISPRINT, "The formula for all solutions lacks its factor ε."),
  NEHARI_NO_FEEDTHROUGH(
      Routine.NEHARI, Kind.GROSS, "The result keeps the original's D, without σ₁U."),
  NEHARI_ONE_ENTRY(
      Routine.NEHARI, Kind.SUBTLE, "One entry of the result's A errs by a relative 10⁻⁶."),
  AWE_WRONG_SIGN(Routine.AWE, Kind.GROSS, "The moments lack their alternating sign."),
  AWE_NOT_SHIFTED_BACK(
      Routine.AWE, Kind.GROSS, "The model is left in the variable s − s₀, which s₀ = 0 hides."),
  AWE_SINGLE_MOMENTS(Routine.AWE, Kind.SUBTLE, "The moments are stored in single precision."),
  PVL_UNTRANSPOSED(Routine.PVL, Kind.GROSS, "The left space is built with M in place of Mᵀ."),
  PVL_SINGLE_SOLVE(Routine.PVL, Kind.SUBTLE, "K⁻¹ is stored in single precision."),
  PVL_SECOND_MODEL(
      Routine.PVL,
      Kind.MISPRINT,
      "The system is projected without K⁻¹, which matches 2q − 1 moments and not 2q."),
  PVL_FILTER_SIGN(
      Routine.PVL_FILTERED,
      Kind.MISPRINT,
      "The first step of a filter has p − z in place of z − p."),
  ARNOLDI_POINT_IGNORED(Routine.ARNOLDI, Kind.GROSS, "It always expands about s = 0."),
  ARNOLDI_NO_REORTHOGONALISATION(
      Routine.ARNOLDI_LARGER, Kind.SUBTLE, "Gram–Schmidt runs once, in place of twice."),
  ARNOLDI_EARLY_DEFLATION(
      Routine.ARNOLDI_LARGER, Kind.SUBTLE, "A vector is dropped when less than 1% of it is new."),
  ARNOLDI_WRONG_OPERATOR(
      Routine.ARNOLDI,
      Kind.MISPRINT,
      "The Krylov space is that of K⁻¹A in place of K⁻¹E, which only s₀ = 0 shows."),
  RATIONAL_ONE_SIDED(Routine.RATIONAL, Kind.GROSS, "The right basis serves on both sides."),
  RATIONAL_ONE_ENTRY(
      Routine.RATIONAL, Kind.SUBTLE, "One entry of the right basis errs by a relative 10⁻⁶."),
  RATIONAL_FIRST_MODEL(
      Routine.RATIONAL, Kind.MISPRINT, "The system is multiplied by K⁻¹ before it is projected."),
  IRKA_ONE_SIDED(Routine.IRKA, Kind.GROSS, "The right basis serves on both sides."),
  IRKA_STOPS_EARLY(Routine.IRKA, Kind.SUBTLE, "It stops when the poles move by less than 1%."),
  IRKA_WRONG_DIRECTIONS(
      Routine.IRKA,
      Kind.SUBTLE,
      "A missing transpose spoils the tangential directions, which one input hides."),
  MINREAL_ZERO_TOLERANCE(
      Routine.MINREAL, Kind.GROSS, "The rank test has the tolerance zero, so no state is removed."),
  MINREAL_LOOSE_TOLERANCE(
      Routine.MINREAL, Kind.SUBTLE, "States under 1% of the strongest count as absent."),
  MINREAL_ONE_ENTRY(
      Routine.MINREAL, Kind.SUBTLE, "One entry of the result's A errs by a relative 10⁻⁶."),
  HSV_CONTINUOUS_GRAMIAN(
      Routine.HSV, Kind.GROSS, "A discrete system gets the gramians of continuous time."),
  HSV_TRANSPOSED_EQUATION(Routine.HSV, Kind.GROSS, "Q is solved for with A in place of Aᵀ."),
  HSV_SINGLE_GRAMIAN(Routine.HSV, Kind.SUBTLE, "Q is stored in single precision."),
  H2_CONTINUOUS_GRAMIAN(
      Routine.H2, Kind.GROSS, "A discrete system gets the gramians of continuous time."),
  H2_TRANSPOSED_EQUATION(Routine.H2, Kind.GROSS, "Q is solved for with A in place of Aᵀ."),
  H2_SINGLE_GRAMIAN(Routine.H2, Kind.SUBTLE, "Q is stored in single precision."),
  H2_NO_FEEDTHROUGH(Routine.H2, Kind.GROSS, "D is left out of the norm of a discrete system."),
  HINF_SWEEP(
      Routine.HINF, Kind.SUBTLE, "The peak is the largest gain in a sweep of 200 frequencies."),
  HINF_NO_FEEDTHROUGH(Routine.HINF, Kind.GROSS, "The peak is that of H − D."),
  HINF_STOPS_EARLY(Routine.HINF, Kind.SUBTLE, "The norm errs by a relative 10⁻⁶."),
  POLES_E_FORGOTTEN(Routine.POLES, Kind.GROSS, "They are the eigenvalues of A, whatever E is."),
  POLES_SINGLE(Routine.POLES, Kind.SUBTLE, "The poles are stored in single precision."),
  GRAMIANS_CONTINUOUS_EQUATION(
      Routine.GRAMIANS, Kind.GROSS, "A discrete system gets the gramians of continuous time."),
  GRAMIANS_TRANSPOSED_EQUATION(
      Routine.GRAMIANS, Kind.GROSS, "Q is solved for with A in place of Aᵀ."),
  GRAMIANS_SINGLE(Routine.GRAMIANS, Kind.SUBTLE, "Q is stored in single precision.");

  /** How a fault comes about, and how plain it is. */
  public enum Kind {
    /** A wrong formula, with errors as large as the model. */
    GROSS,
    /** A model that looks right: lost digits, or a good answer to another question. */
    SUBTLE,
    /** A formula as a published source prints it. */
    MISPRINT;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final Routine routine;
  private final Kind kind;
  private final String description;

  Fault(Routine routine, Kind kind, String description) {
    this.routine = routine;
    this.kind = kind;
    this.description = description;
  }

  /** Returns the name of the routine that it is planted in. */
  public String routine() {
    return routine.toString();
  }

  /** Audits that routine without any fault, up to the first alarm. */
  public Outcome control(long seed, long tries) {
    return routine.campaign(Optional.empty(), seed, tries).run();
  }

  /** Returns the method's name on the command line. */
  public String method() {
    return routine.method();
  }

  /** Returns how it comes about. */
  public Kind kind() {
    return kind;
  }

  /** Returns what is wrong, in a sentence or two. */
  public String description() {
    return description;
  }

  /** Audits the faulty routine up to its first violation, and shrinks that. */
  public Detection hunt(long seed, long tries) {
    // Most faults show in the first few tries, so further threads would only run ahead in vain.
    Outcome outcome =
        routine.campaign(Optional.of(this), seed, tries).run(Shard.WHOLE, 1, Progress.NONE);
    return new Detection(this, outcome.systems().total(), outcome.counterexample());
  }

  /** Returns the name on the command line, such as {@code bt-one-entry}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
