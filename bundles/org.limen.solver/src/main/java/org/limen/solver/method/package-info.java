/**
 * One-step methods: an explicit pair for most models and an implicit one for stiff stretches. They
 * know nothing of models, pulses or delays, and allocate nothing while they step.
 */
package org.limen.solver.method;
