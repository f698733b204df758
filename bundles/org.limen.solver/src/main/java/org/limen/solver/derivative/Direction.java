package org.limen.solver.derivative;

/**
 * A change of a run's inputs.
 *
 * @param parameters of each varied parameter, the same in all stages
 * @param start of each start value; those past the end of the array do not change
 */
public record Direction(double[] parameters, double[] start) {}
