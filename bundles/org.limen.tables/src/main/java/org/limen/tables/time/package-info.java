/** The columns that place rows in time, and the day, week, month or year of each row. */
package org.limen.tables.time;
