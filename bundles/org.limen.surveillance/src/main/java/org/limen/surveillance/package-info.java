/** Reported case counts as a series in time, and the week calendars that name its periods. */
package org.limen.surveillance;
