package org.morcheck.model;

/**
 * A small dense model that stands for a large sparse one: its balanced truncation, from low-rank
 * gramians, to all the states that the precision resolves. Dense methods go on from here.
 *
 * @param model stable, with E = I
 * @param hankelValues the leading ones of the original, one for each state of the model
 * @param h2Norm that of the original; infinite in continuous time unless H vanishes at infinity
 * @param details how well the gramians and the model are known
 */
public record IntermediateModel(
    LinearSystem model, HankelValues hankelValues, Rational h2Norm, LowRankDetails details) {}
