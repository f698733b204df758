package org.limen.scenario.file;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One {@code [[figure]]} of a scenario: which figures are printed together, and how.
 *
 * @param name by which a command asks for it
 * @param settings the texts of the {@link LookSettings}
 */
public record SavedFigure(String name, List<FigureRef> parts, Map<String, List<String>> settings) {
  public SavedFigure {
    parts = List.copyOf(parts);
    settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
  }
}
