/**
 * Jumps and kinks in formulas. Each becomes a switch that is held still during a step, so that the
 * step sees smooth equations. Interval arithmetic over the step then finds the first time at which
 * any switch should have moved, however briefly.
 */
package org.limen.solver.event;
