package org.morcheck.model.hankel;

import org.morcheck.model.Request;

/** A method built on an all-pass dilation. */
public interface HankelRequest extends Request {}
