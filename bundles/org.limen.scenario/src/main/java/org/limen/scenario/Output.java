package org.limen.scenario;

import org.limen.chart.Figure;

/** One immutable thing that an analysis emits. Only a {@link Sink}'s implementation needs these. */
public sealed interface Output {

  /** A finding in words. */
  record Found(Finding finding) implements Output {}

  /** A named value; the same name replaces the earlier one. */
  record Value(String name, Data data) implements Output {}

  /** The start of a table. */
  record TableHead(Table table) implements Output {}

  /** The next row of a table. */
  record TableRow(Table table, Row row) implements Output {}

  /** Preformatted text for a fixed-width font, such as a matrix. */
  record Block(String title, String text) implements Output {}

  /** A figure; the same id replaces the earlier one. */
  record Drawn(Figure figure) implements Output {}

  /** Something that may make the result wrong. */
  record Warning(String text) implements Output {}

  /** A guess for the user to check. */
  record Understood(Guess guess) implements Output {}

  /** A next step on offer. */
  record Offered(Offer offer) implements Output {}
}
