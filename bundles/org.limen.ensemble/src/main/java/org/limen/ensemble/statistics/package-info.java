/** What many runs say together: rank correlations, variance shares and sample summaries. */
package org.limen.ensemble.statistics;
