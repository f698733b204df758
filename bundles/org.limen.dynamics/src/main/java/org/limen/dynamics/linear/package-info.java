/**
 * Linear algebra for stability questions, over Commons Math: eigenvalues of badly scaled matrices,
 * of operators known only by their action, and of linear delay equations.
 */
package org.limen.dynamics.linear;
