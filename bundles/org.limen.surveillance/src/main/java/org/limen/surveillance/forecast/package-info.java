/**
 * Forecasts of weekly or monthly counts from their own past. Whatever is computed for a period uses
 * only that period and those before it, so one pass serves a forecast and its whole back-test.
 */
package org.limen.surveillance.forecast;
