package org.limen.surveillance.table;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.limen.model.InputException;

/**
 * The body of a file.
 *
 * @param lines for each row, its line in the file
 * @param titles the text above the header
 */
public record Table(List<Column> columns, int rows, IntUnaryOperator lines, List<String> titles) {
  private static final int NAMES_LISTED = 50;

  public int line(int row) {
    return lines.applyAsInt(row);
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
            + list(columns.stream().map(Column::name).toList())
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
