/**
 * A figure as immutable data: panels with named axes, and layers on them. An analysis builds a
 * {@link org.limen.chart.Figure} once, and the workbench, the image files and the report draw it.
 */
package org.limen.chart;
