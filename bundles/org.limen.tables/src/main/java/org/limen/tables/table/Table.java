package org.limen.tables.table;

import java.util.List;
import java.util.function.IntFunction;
import org.limen.model.InputException;
import org.limen.tables.cell.Cells;

/**
 * The body of a file.
 *
 * @param places for each row, where it is in the file, such as "line 12"
 * @param titles the text above the header
 * @param separator between the cells of a text file; {@link #WORKBOOK} for a workbook
 * @param firstSerial the day, from 1970-01-01, that a date stored as the number 0 stands for
 */
public record Table(
    List<Column> columns,
    int rows,
    IntFunction<String> places,
    List<String> titles,
    char separator,
    int firstSerial) {
  public static final char WORKBOOK = 0;

  private static final int NAMES_LISTED = 50;

  public String place(int row) {
    return places.apply(row);
  }

  /** The place of a row, to begin a sentence. */
  public String at(int row) {
    return "L" + place(row).substring(1);
  }

  public List<String> names() {
    return columns.stream().map(Column::name).toList();
  }

  /** The same rows with other columns. */
  public Table with(List<Column> others) {
    return new Table(others, rows, places, titles, separator, firstSerial);
  }

  /** The column that a user named, whatever the case, accents and punctuation. */
  public Column column(String name) {
    List<Column> exact = columns.stream().filter(c -> c.name().equals(name)).toList();
    List<Column> found = exact.isEmpty() ? matching(name) : exact;
    if (found.size() == 1) {
      return found.getFirst();
    }
    throw new InputException(
        (found.isEmpty() ? "There is no column " : "More than one column is called ")
            + Cells.quote(name)
            + ". The columns are "
            + list(names())
            + ".");
  }

  public List<Column> matching(String name) {
    String folded = Cells.fold(name);
    return columns.stream().filter(c -> Cells.fold(c.name()).equals(folded)).toList();
  }

  /** Names in quotes for a message, cut short if they are many. */
  public static String list(List<String> names) {
    String listed =
        String.join(", ", names.stream().limit(NAMES_LISTED).map(Cells::quote).toList());
    return names.size() > NAMES_LISTED
        ? listed + " and " + (names.size() - NAMES_LISTED) + " more"
        : listed;
  }
}
