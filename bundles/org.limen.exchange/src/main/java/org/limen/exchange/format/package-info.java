/** The choice among the languages that a model can be written in. */
package org.limen.exchange.format;
