package org.limen.scenario.file;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One {@code [[analysis]]} of a scenario.
 *
 * @param analysis the analysis's id
 * @param title a heading in place of the analysis's own, or empty
 * @param enabled whether it is run
 * @param forVariants whether it is also run for each variant
 * @param settings each setting's texts, as a command line would give them
 */
public record Step(
    String analysis,
    String title,
    boolean enabled,
    boolean forVariants,
    Map<String, List<String>> settings) {

  public Step {
    settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
  }

  /** An analysis with these settings. */
  public static Step of(String analysis, Map<String, List<String>> settings) {
    return new Step(analysis, "", true, true, settings);
  }
}
