package org.limen.model.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A file of rows under named columns. Every fault is an {@link org.limen.model.InputException} that
 * names the file and the place. Safe to share between threads.
 */
public interface DataTable {
  /** The service that opens files. */
  interface Reader {
    DataTable open(Path file);
  }

  /** What the times of a file count. */
  enum Clock {
    /** The model's own time. */
    MODEL,
    /** Days from t = 0. */
    DAYS,
    /** Days from 1 January, for weeks or months with no year. */
    DAYS_INTO_YEAR,
    /** Days from 1970-01-01. */
    DATES
  }

  /**
   * When each row stands, in the file's order.
   *
   * @param column the heading under which they were found
   * @param ends where the week, month or year of each row ends, if the rows name such periods
   */
  record Times(String column, Clock clock, double[] starts, Optional<double[]> ends) {}

  List<String> headings();

  int rows();

  /** Such as "weather.csv, line 12". */
  String place(int row);

  /** The heading that a name means, whatever its case and accents. */
  Optional<String> heading(String name);

  List<String> texts(String column);

  /** With NaN for a cell that is blank, or says "NA" or the like. */
  double[] numbers(String column);

  /** As {@link #numbers}, and markers such as -9999 are NaN too. */
  double[] observations(String column);

  Times times();

  /** The doubts that reading has raised so far. */
  List<String> warnings();
}
