package org.limen.chart;

/**
 * What a colour says about the user's aim. Good news is always drawn in blues and greens, and bad
 * news in reds, whatever else a figure holds. See {@link Figure.Builder#meaning}.
 */
public enum Meaning {
  /** The infection is gone, or the control succeeds. */
  GOOD,
  /** The infection persists, or the control fails. */
  BAD,
  /** It depends on the start. */
  MIXED;

  /** Sets the entries that record a meaning apart from a figure's other colour keys. */
  private static final char MARK = '\0';

  /** The entry among a figure's colour keys that gives a key this meaning. */
  String entry(String key) {
    return MARK + name() + MARK + key;
  }

  static boolean isEntry(String colorKey) {
    return colorKey.indexOf(MARK) == 0;
  }
}
