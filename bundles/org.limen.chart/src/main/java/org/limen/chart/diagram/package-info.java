/** The flow diagram of a model's compartments, drawn from its equations. */
package org.limen.chart.diagram;
