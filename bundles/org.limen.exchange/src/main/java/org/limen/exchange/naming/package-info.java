/** A model's names, spelled for languages that allow fewer. */
package org.limen.exchange.naming;
