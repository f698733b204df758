/**
 * What an analysis is. An {@link org.limen.scenario.Analysis} declares its input and typed
 * settings, reads them from a {@link org.limen.scenario.Request}, and emits what it finds to a
 * {@link org.limen.scenario.Sink}. The command line, the form, the views and the report all work
 * from that.
 */
package org.limen.scenario;
