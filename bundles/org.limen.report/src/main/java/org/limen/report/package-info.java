/**
 * A scenario's results as one HTML file that needs nothing else: no scripts, fonts or network. See
 * {@link org.limen.report.Report} and {@link org.limen.report.Gallery}.
 */
package org.limen.report;
