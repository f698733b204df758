package org.limen.surveillance.reading;

import org.limen.surveillance.CaseSeries;

/**
 * A series as it was read.
 *
 * @param reported every case that has a time
 * @param sound the same for estimates: stray dates are cut off, and part periods are missing
 */
public record Counts(CaseSeries reported, CaseSeries sound) {}
