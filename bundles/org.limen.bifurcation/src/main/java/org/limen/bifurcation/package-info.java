/**
 * The long run of a model at fixed values: its equilibria and periodic orbits, stable or not
 * ({@link org.limen.bifurcation.SteadyStates}), and where its own start ends up ({@link
 * org.limen.bifurcation.Fate}).
 */
package org.limen.bifurcation;
