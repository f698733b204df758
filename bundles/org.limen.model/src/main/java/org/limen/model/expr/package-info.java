/**
 * Formulas with their names resolved, and the algebra on them: evaluation, substitution,
 * derivatives and printing. A formula is a graph in which equal parts are shared, so every walk
 * remembers what it has seen.
 */
package org.limen.model.expr;
