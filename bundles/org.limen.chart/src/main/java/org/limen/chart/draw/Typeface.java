package org.limen.chart.draw;

import java.util.List;
import java.util.stream.Collectors;

/** The families that journals ask for, each with the names under which machines have it. */
public enum Typeface {
  SANS("sans-serif", "Helvetica", "Arial", "Liberation Sans", "Nimbus Sans"),
  SERIF("serif", "Times New Roman", "Times", "Liberation Serif", "Nimbus Roman");

  private final String generic;
  private final List<String> families;

  Typeface(String generic, String... families) {
    this.generic = generic;
    this.families = List.of(families);
  }

  List<String> families() {
    return families;
  }

  /** The value of CSS's {@code font-family}. */
  String css() {
    return families.stream()
        .map(family -> family.contains(" ") ? "'" + family + "'" : family)
        .collect(Collectors.joining(", ", "", ", " + generic));
  }
}
