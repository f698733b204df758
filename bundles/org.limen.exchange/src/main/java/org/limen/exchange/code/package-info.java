/**
 * A model as a script that runs by itself in R or Python. A script is the model, written out by
 * {@code Script}, and a driver that is the same for every model and lies beside these classes.
 */
package org.limen.exchange.code;
