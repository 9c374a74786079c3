package org.morcheck.model.truncation;

import org.morcheck.model.Request;

/** A method that keeps an invariant subspace. */
public interface TruncationRequest extends Request {}
