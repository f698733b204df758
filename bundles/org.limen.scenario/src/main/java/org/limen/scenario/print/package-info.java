/** Results as text: CSV, JSON and the readable summary. Nothing here depends on the locale. */
package org.limen.scenario.print;
