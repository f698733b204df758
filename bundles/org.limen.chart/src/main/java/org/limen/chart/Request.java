package org.limen.chart;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * An {@link Action} with the clicked or dragged place filled in: the changes to make to a scenario,
 * as the user would type them.
 *
 * @param variant the variant whose layer was clicked in an overlay, or empty
 * @param values parameters' values by name
 * @param start start values by state
 * @param settings settings of the analysis that drew the figure, by key
 */
public record Request(
    String label,
    boolean opensCopy,
    String shows,
    String variant,
    Map<String, String> values,
    Map<String, String> start,
    Map<String, String> settings) {
  public Request {
    values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    start = Collections.unmodifiableMap(new LinkedHashMap<>(start));
    settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
  }
}
