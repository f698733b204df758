/**
 * SBML in and out, after the Level 3 Version 2 Core specification (Hucka et al. 2019).
 *
 * <p>On the way in, {@code Screening} checks the XML and JSBML reads it. {@code Roles} says what
 * sets each id, {@code Equations} and {@code Events} give their formulas, and {@code ModelText}
 * writes them in the model language. An id keeps the meaning that it has in SBML's formulas.
 */
package org.limen.exchange.sbml;
