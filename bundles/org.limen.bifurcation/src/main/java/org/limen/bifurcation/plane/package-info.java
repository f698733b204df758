/**
 * Diagrams over two parameters: the curves on which folds, Hopf points, flips and thresholds lie,
 * and the long-run outcome in each region between them.
 */
package org.limen.bifurcation.plane;
