/** A model's names as a paper prints them, in figures and in sentences. */
package org.limen.chart.text;
