package org.limen.exchange.printed;

/**
 * A line in the plain notation, where a tab parts cells and clauses.
 *
 * @param number where it starts in the source
 */
record Line(int number, String text) {
  Line with(String other) {
    return new Line(number, other);
  }
}
