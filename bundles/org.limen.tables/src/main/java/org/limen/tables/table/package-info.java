/**
 * A file as named columns, without the titles and footnotes around them. The reader makes each
 * {@link Choice} that the user left open, says what it chose and why, and asks where a file allows
 * two readings.
 */
package org.limen.tables.table;
