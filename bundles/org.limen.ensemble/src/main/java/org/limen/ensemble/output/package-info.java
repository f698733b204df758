/**
 * Output formulas, such as {@code peak(I)/final(N)} or {@code r0() < 1}: the one evaluator that
 * sweeps, fits and plans share. Each query in a formula is answered first, innermost first, and its
 * answer then stands in the formula as one more parameter.
 */
package org.limen.ensemble.output;
