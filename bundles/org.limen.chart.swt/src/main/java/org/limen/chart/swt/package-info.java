/** Shows figures in SWT. {@link org.limen.chart.swt.FigureViewer} is the widget. */
package org.limen.chart.swt;
