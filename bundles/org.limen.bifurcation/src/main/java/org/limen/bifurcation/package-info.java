/**
 * The long run of a model at fixed values: its equilibria and periodic orbits, stable or not
 * ({@link org.limen.dynamics.search.SteadyStates}), and where its own start ends up ({@link
 * org.limen.dynamics.search.Fate}).
 */
package org.limen.bifurcation;
