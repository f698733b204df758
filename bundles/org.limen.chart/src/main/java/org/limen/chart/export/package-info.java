/** Figures as files: SVG and PNG for print, and their data as CSV. */
package org.limen.chart.export;
