/**
 * Running scenarios. The {@link org.limen.scenario.run.Library} finds models and analyses, and the
 * {@link org.limen.scenario.run.Runner} runs each analysis once for each variant.
 */
package org.limen.scenario.run;
