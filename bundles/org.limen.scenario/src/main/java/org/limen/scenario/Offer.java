package org.limen.scenario;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A next step that an analysis offers, such as "Make these fitted values a scenario". It opens a
 * copy of the scenario with these changes.
 *
 * @param label the words on the button
 * @param values parameters to set
 * @param start start values to set
 */
public record Offer(String label, Map<String, Double> values, Map<String, Double> start) {

  /** Copies the maps, in order. */
  public Offer {
    values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    start = Collections.unmodifiableMap(new LinkedHashMap<>(start));
  }
}
