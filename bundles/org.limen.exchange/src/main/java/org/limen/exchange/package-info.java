/**
 * Models in and out of other tools. {@link org.limen.exchange.sbml.SbmlReader} turns SBML into the
 * text of a model, and {@link org.limen.exchange.format.ExportFormat} writes SBML, R, Python and
 * LaTeX.
 */
package org.limen.exchange;
