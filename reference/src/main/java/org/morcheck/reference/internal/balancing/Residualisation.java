package org.morcheck.reference.internal.balancing;

import java.util.Optional;
import org.morcheck.reference.internal.system.Projected;
import org.morcheck.reference.spi.linalg.BlockDiagonal;
import org.morcheck.reference.spi.linalg.Lu;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Complex;
import org.morcheck.reference.spi.system.StateSpace;

/**
 * Singular perturbation about s₀ = 0 or z₀ = 1 (Liu and Anderson, Int. J. Control 50, 1989,
 * 1379–1405). With K = (A − s₀I)⁻¹, the Schur complement of the dropped states is M = (WKV)⁻¹, so
 * the result is (M + s₀I, MWKB, CKVM, H(s₀) + CKVMWKB), and the dropped states are never formed.
 */
public final class Residualisation implements BalancingMethod {
  @Override
  public Optional<StateSpace> residualise(Balancing balancing, Projected leading) {
    StateSpace system = balancing.stable().system();
    Complex point = system.isDiscrete() ? Complex.ONE : Complex.ZERO;
    BlockDiagonal a = balancing.stable().spectrum().form();
    BigMatrix k =
        a.assemble(
            block -> Lu.of(block.a().addToDiagonal(point.negate())).inverse(), system.bits());
    BigMatrix kb = k.multiply(system.b());
    BigMatrix kv = k.multiply(leading.v());
    BigMatrix m = Lu.of(leading.w().multiply(kv)).inverse();
    BigMatrix ckv = system.c().multiply(kv);
    BigMatrix b = m.multiply(leading.w().multiply(kb));
    BigMatrix d = system.d().add(ckv.multiply(b).subtract(system.c().multiply(kb)));
    return Optional.of(
        new StateSpace(m.addToDiagonal(point), b, ckv.multiply(m), d, system.sampleTime()));
  }

  @Override
  public boolean isProjection() {
    return false;
  }
}
