package org.morcheck.properties;

import java.util.function.UnaryOperator;
import org.morcheck.model.Rational;

/**
 * The error of a reduction in the measure that its method keeps small, where that is not H − Ĥ.
 *
 * @param measure its name, such as "weighted error"
 * @param peak its peak gain, by the reference's level-set iteration
 * @param bound the method's a-priori bound on that; infinite if there is none
 * @param gain its gain at a frequency, in radians per unit time
 */
public record ErrorCurve(
    String measure, Rational peak, Rational bound, UnaryOperator<Rational> gain) {}
