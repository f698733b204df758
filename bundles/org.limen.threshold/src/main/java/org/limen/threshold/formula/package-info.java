/** The next-generation matrices and R0 in symbols, as a paper would print them. */
package org.limen.threshold.formula;
