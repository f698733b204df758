/**
 * Many runs of one model: what is varied and how it is sampled, the output formulas that sweeps,
 * fits and plans share, and the parallel pipeline that evaluates them in input order.
 */
package org.limen.ensemble;
