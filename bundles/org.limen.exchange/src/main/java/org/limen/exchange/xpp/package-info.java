/**
 * Reads XPPAUT's {@code .ode} files as the text of a model, with the meaning that XPPAUT gives
 * them.
 */
package org.limen.exchange.xpp;
