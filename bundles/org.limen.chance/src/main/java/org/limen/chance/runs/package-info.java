/** Stochastic runs: event by event, or in leaps. */
package org.limen.chance.runs;
