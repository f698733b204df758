/**
 * A model's names, spelled for languages that allow fewer, and the size of its formulas when
 * written out.
 */
package org.limen.exchange.naming;
