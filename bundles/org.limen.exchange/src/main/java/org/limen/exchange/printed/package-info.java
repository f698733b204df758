/**
 * Reads equations as a paper prints them, from LaTeX or from text copied out of a PDF.
 *
 * <p>The text is first put in one plain notation, line by line. Its clauses are then sorted into
 * systems of equations, pulses and values. Last, the formulas of one system are read and written as
 * a model. Wherever print allows two readings, a {@link org.limen.exchange.printed.Question} is
 * put.
 */
package org.limen.exchange.printed;
