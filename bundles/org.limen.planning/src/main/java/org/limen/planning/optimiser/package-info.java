/** The least of a smooth cost within bounds and limits, for plans and optimal controls alike. */
package org.limen.planning.optimiser;
