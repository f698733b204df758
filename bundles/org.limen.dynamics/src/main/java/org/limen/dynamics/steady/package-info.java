/**
 * Equilibria and periodic orbits as one thing: a zero of a residual with a Jacobian. One Newton
 * solver finds both, with pulses, seasons, delays and conserved totals.
 */
package org.limen.dynamics.steady;
