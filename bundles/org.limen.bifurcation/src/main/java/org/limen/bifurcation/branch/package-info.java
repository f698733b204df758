/**
 * How steady states change with a parameter. {@link org.limen.bifurcation.branch.Diagram} follows
 * every branch that it can find by pseudo-arclength continuation (Keller 1977), and locates the
 * points at which stability changes.
 */
package org.limen.bifurcation.branch;
