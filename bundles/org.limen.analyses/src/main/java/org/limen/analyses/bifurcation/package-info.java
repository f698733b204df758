/** Steady states and orbits, and how they change with parameters. */
package org.limen.analyses.bifurcation;
