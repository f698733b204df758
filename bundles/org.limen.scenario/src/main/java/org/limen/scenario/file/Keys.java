package org.limen.scenario.file;

import java.util.List;

/** The keys of the file format. */
final class Keys {
  static final String FORMAT = "format";
  static final String TITLE = "title";
  static final String DESCRIPTION = "description";
  static final String LABEL = "label";
  static final String MODEL = "model";
  static final String BUNDLE = "bundle";
  static final String CASES = "cases";
  static final String INFECTED = "infected";
  static final String WARNINGS = "warnings";
  static final String ADVICE = "advice";
  static final String DRAWS = "draws";
  static final String COMPARE = "compare";
  static final String VALUES = "values";
  static final String START = "start";
  static final String VARIANT = "variant";
  static final String ANALYSIS = "analysis";
  static final String FIGURE = "figure";
  static final String OF = "of";
  static final String NAME = "name";
  static final String ENABLED = "enabled";
  static final String RUN = "run";
  static final String VARIANTS = "variants";

  static final List<String> OF_SCENARIO =
      List.of(
          FORMAT,
          TITLE,
          DESCRIPTION,
          LABEL,
          MODEL,
          BUNDLE,
          CASES,
          INFECTED,
          WARNINGS,
          ADVICE,
          VALUES,
          START,
          DRAWS,
          VARIANT,
          ANALYSIS,
          FIGURE);
  static final List<String> OF_VARIANT =
      List.of(NAME, ENABLED, WARNINGS, ADVICE, VALUES, START, DRAWS);

  /** Every other key of an analysis is one of its settings. */
  static final List<String> OF_ANALYSIS = List.of(RUN, TITLE, ENABLED, VARIANTS);

  private Keys() {}

  /** A key of the scenario, and those that come after it in a file. */
  static List<String> from(String key) {
    return OF_SCENARIO.stream().dropWhile(each -> !each.equals(key)).toList();
  }
}
