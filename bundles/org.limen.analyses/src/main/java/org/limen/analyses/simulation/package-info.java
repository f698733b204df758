/** One run of a model, as a table, a time series and a phase plane. */
package org.limen.analyses.simulation;
