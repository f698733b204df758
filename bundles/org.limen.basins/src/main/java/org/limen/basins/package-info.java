/**
 * Where starts end up: attractors found by simulation, the map of their basins over start values,
 * and the cycles that triggered pulses keep going.
 */
package org.limen.basins;
