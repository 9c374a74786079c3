/** Exact systems, requests, results and errors: the vocabulary of every other module. */
@NullMarked
package org.morcheck.model;

import org.jspecify.annotations.NullMarked;
