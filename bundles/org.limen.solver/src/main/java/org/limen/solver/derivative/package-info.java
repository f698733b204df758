/**
 * Exact derivatives of a stored run by its parameters and start values, through pulses, switches
 * and delays: forward for a few unknowns, and adjoint for many.
 */
package org.limen.solver.derivative;
