/**
 * Turns a figure, a size and the user's view of it into glyphs: ranges, ticks, the legend, thinned
 * series and placed labels. It also answers what lies under the pointer. It needs no display.
 */
package org.limen.chart.layout;
