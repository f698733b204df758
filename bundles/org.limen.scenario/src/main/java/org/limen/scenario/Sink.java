package org.limen.scenario;

import java.util.List;
import org.limen.chart.Figure;

/** Where an analysis sends what it finds, as it goes. {@link Result} collects it all. */
@FunctionalInterface
public interface Sink {

  /** Takes one output. Analyses call the methods below instead. */
  void accept(Output output);

  /** False where nobody will see figures, so that costly ones can be skipped. */
  default boolean wantsFigures() {
    return true;
  }

  /** False where nobody will see a table's rows, so that costly ones can be skipped. */
  default boolean wants(Table table) {
    return true;
  }

  /** Adds a finding to the verdict. */
  default void finding(Finding finding) {
    accept(new Output.Found(finding));
  }

  /** Sets a top-level key of the JSON result. The readable summary shows findings, not these. */
  default void value(String name, Data data) {
    accept(new Output.Value(name, data));
  }

  /** Sets a key to a number. */
  default void value(String name, double number) {
    value(name, Data.of(number));
  }

  /** Sets a key to a text. */
  default void value(String name, String text) {
    value(name, Data.of(text));
  }

  /** Sets a key to null, with the reason under {@code notes}. */
  default void missing(String name, String reason) {
    value(name, Data.missing(reason));
  }

  /** Starts a table, and returns where its rows go. */
  default Rows table(Table table) {
    accept(new Output.TableHead(table));
    return row -> accept(new Output.TableRow(table, row));
  }

  /** Adds preformatted text, such as a matrix. */
  default void block(String title, String text) {
    accept(new Output.Block(title, text));
  }

  /** Adds a figure, or replaces the one with its id. {@code --plot} draws the first. */
  default void figure(Figure figure) {
    accept(new Output.Drawn(figure));
  }

  /** Warns of something that may make the result wrong. */
  default void warning(String text) {
    accept(new Output.Warning(text));
  }

  /** Warns, with an id by which tests and views know the kind of warning. */
  default void warning(String id, String text) {
    warning(text);
  }

  /** Says that the findings so far stand, and may be shown while slower work goes on. */
  default void answered() {}

  /** Says what a setting that the user left open was taken to be. */
  default void understood(Guess guess) {
    accept(new Output.Understood(guess));
  }

  /** Offers a next step. */
  default void offer(Offer offer) {
    accept(new Output.Offered(offer));
  }

  /** Takes the rows of one table. */
  @FunctionalInterface
  interface Rows {

    /** Adds a row. */
    void add(Row row);

    /** Adds a row of numbers; the array may be reused. NaN is an empty cell. */
    default void add(double... numbers) {
      add(Row.of(numbers));
    }

    /** Adds a row of mixed cells. */
    default void add(Data... cells) {
      add(Row.of(List.of(cells)));
    }
  }
}
