package org.limen.solver.derivative;

/**
 * The derivatives of one number by a run's inputs.
 *
 * @param parameters for each stage of the run, by each varied parameter
 * @param start by each start value
 */
public record Gradient(double[][] parameters, double[] start) {}
