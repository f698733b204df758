/**
 * Reads case counts from a file as its publisher ships it. {@link CaseReader} makes each {@link
 * Choice} that the user left open, says what it chose and why, and asks where the file allows two
 * readings.
 */
package org.limen.surveillance.reading;
