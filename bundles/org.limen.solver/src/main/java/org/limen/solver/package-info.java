/**
 * Runs models. A {@link org.limen.solver.CompiledModel} holds a model's code, and a {@link
 * org.limen.solver.Simulator} integrates it through pulses, delays, jumps and stiff stretches, with
 * no choice left to the user but the tolerance.
 */
package org.limen.solver;
