package org.morcheck.model.krylov;

import org.morcheck.model.Request;

/** A method that matches moments. */
public interface KrylovRequest extends Request {}
