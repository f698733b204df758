/** A model as a LaTeX document, whose equations and tables can be pasted into a paper. */
package org.limen.exchange.latex;
