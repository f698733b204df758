/**
 * The reproduction number from case counts: by the growth of new cases, by the growth of their
 * running total, or by the renewal equation. Rates are per day and intervals are at 95%.
 */
package org.limen.surveillance.rt;
