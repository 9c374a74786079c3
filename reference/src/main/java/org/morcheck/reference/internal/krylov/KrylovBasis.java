package org.morcheck.reference.internal.krylov;

import java.util.function.UnaryOperator;
import org.morcheck.reference.spi.matrix.BigMatrix;
import org.morcheck.reference.spi.number.Real;
import org.morcheck.reference.spi.precision.Working;

/**
 * The vectors made so far from a Krylov sequence, one at a time. They come from <em>sources</em>:
 * first the columns of R, then the image of each vector in turn. A source that adds nothing new is
 * deflated. It is immutable.
 *
 * @param vectors V
 * @param images NV, for the leading vectors whose image has been needed
 * @param used how many sources have been taken
 */
record KrylovBasis(Sequence sequence, BigMatrix vectors, BigMatrix images, int used) {
  static KrylovBasis start(Sequence sequence) {
    return resume(sequence, sequence.start().columnRange(0, 0), 0);
  }

  static KrylovBasis resume(Sequence sequence, BigMatrix vectors, int used) {
    return new KrylovBasis(sequence, vectors, vectors.columnRange(0, 0), used);
  }

  int size() {
    return vectors.columns();
  }

  int deflations() {
    return used - size();
  }

  boolean isExhausted() {
    return used == sequence.ports() + size();
  }

  /** Returns this basis with the image of every vector. */
  KrylovBasis withImages() {
    BigMatrix more = sequence.apply(vectors.columnRange(images.columns(), size()));
    return new KrylovBasis(sequence, vectors, images.beside(more), used);
  }

  /** Takes the next source, and keeps what a projection leaves of it unless that is nothing. */
  KrylovBasis step(UnaryOperator<BigMatrix> projection, Working working) {
    int index = used - sequence.ports();
    BigMatrix known = index < images.columns() ? images : withImages().images;
    BigMatrix source =
        index < 0
            ? sequence.start().columnRange(used, used + 1)
            : known.columnRange(index, index + 1);
    // An image may be all rounding errors, so the first one helps to set the scale.
    Real scale = index < 0 ? source.norm() : source.norm().max(known.columnRange(0, 1).norm());
    BigMatrix rest = projection.apply(source);
    BigMatrix more =
        working.isNegligible(rest.norm(), scale)
            ? vectors
            : vectors.beside(rest.multiply(rest.norm().reciprocal()));
    return new KrylovBasis(sequence, more, known, used + 1);
  }

  /** Takes sources until there is one more vector, or none is left. */
  KrylovBasis grow(UnaryOperator<BigMatrix> projection, Working working) {
    KrylovBasis basis = this;
    while (basis.size() == size() && !basis.isExhausted()) {
      basis = basis.step(projection, working);
    }
    return basis;
  }

  /** Runs Arnoldi's process until there are so many vectors, or no source is left. */
  KrylovBasis orthonormalTo(int order, Working working) {
    KrylovBasis basis = this;
    while (basis.size() < order && !basis.isExhausted()) {
      basis = basis.orthonormalStep(working);
    }
    return basis;
  }

  KrylovBasis orthonormalStep(Working working) {
    return step(source -> Ranks.orthogonalPart(vectors, source), working);
  }

  /** Returns the sources that have not been taken. */
  BigMatrix waiting() {
    return sequence
        .start()
        .beside(withImages().images)
        .columnRange(used, sequence.ports() + size());
  }
}
