/** What a scenario exports, for both the command line and the workbench. */
package org.limen.analyses.exchange;
