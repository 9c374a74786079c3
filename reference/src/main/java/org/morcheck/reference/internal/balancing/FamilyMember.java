package org.morcheck.reference.internal.balancing;

import org.morcheck.model.BalancingRequest;
import org.morcheck.model.Details;
import org.morcheck.model.HankelValues;
import org.morcheck.model.LinearSystem;
import org.morcheck.model.Rational;
import org.morcheck.model.Reduction;
import org.morcheck.model.balancing.FamilyDetails;
import org.morcheck.model.spi.FamilyMessages;
import org.morcheck.reference.internal.system.Problem;
import org.morcheck.reference.spi.linalg.Cholesky;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.system.Modes;

/** A method whose gramians are not Lyapunov's, and whose error has a measure of its own. */
abstract class FamilyMember implements BalancingMethod {
  final Problem problem;

  FamilyMember(Problem problem) {
    this.problem = problem;
  }

  @Override
  public final boolean valuesAreGains() {
    return false;
  }

  @Override
  public Details details(HankelValues values, int keptStates, Rational bound, LinearSystem model) {
    return new FamilyDetails(values, keptStates, bound, 0);
  }

  /** Runs the pipeline on this member's problem. */
  final Reduction reduce(BalancingRequest request) {
    return FamilyMessages.annotate(new BalancedReduction(problem, this, request).reduce());
  }

  /** Balances two gramians. */
  static Balancing balancing(Modes part, BigMatrix p, BigMatrix q) {
    return new Balancing(part, Cholesky.semidefinite(p), Cholesky.semidefinite(q));
  }
}
