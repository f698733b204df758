/**
 * The command line. Every analysis becomes a command through {@link org.limen.cli.AnalysisCommand};
 * the others are listed in {@link org.limen.cli.Commands}. It runs on a plain class path.
 */
package org.limen.cli;
