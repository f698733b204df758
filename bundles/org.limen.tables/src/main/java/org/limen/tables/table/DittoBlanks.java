package org.limen.tables.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.tables.cell.Cells;
import org.limen.tables.cell.Dates;
import org.limen.tables.cell.Term;

/**
 * Fills in a label that is written only in the first row of its block, as in a pivot table, or in
 * merged cells that were saved as text.
 */
final class DittoBlanks {
  /** Such labels stand at the left; a column of remarks, which is as sparse, does not. */
  private static final int LEADING_COLUMNS = 4;

  private static final double SHARE_OF_BLOCKS_WITH_BLANKS = 0.6;

  private DittoBlanks() {}

  static Table fill(Table table, Dialogue dialogue) {
    List<Column> columns = new ArrayList<>(table.columns());
    // The innermost label is written in every row, and the counts come after it.
    for (int i = 0; i < Math.min(LEADING_COLUMNS, columns.size() - 2); i++) {
      Column column = columns.get(i);
      if (isLabel(column)
          && hasBlocks(column, table.rows())
          && hasFullLabel(columns.subList(i + 1, columns.size()), column, table.rows())) {
        int[] codes = new int[table.rows()];
        for (int row = 0; row < codes.length; row++) {
          codes[row] = row > 0 && column.text(row).isEmpty() ? codes[row - 1] : column.code(row);
        }
        columns.set(
            i, new Column(column.name(), new Column.Content(column.texts(), row -> codes[row])));
        dialogue.note(
            "A blank in " + Cells.quote(column.name()) + " is taken to repeat the cell above it.");
      }
    }
    return table.with(columns);
  }

  private static boolean isLabel(Column column) {
    String name = column.name();
    boolean period =
        Stream.of(Term.YEAR, Term.MONTH, Term.WEEK).anyMatch(term -> term.isIn(name))
            && !Term.CASES.isIn(name);
    return column.hasBlanks()
        && !column.sample().isEmpty()
        && (period || column.mostly(Dates::isDate) || !column.mostly(Cells::isNumber));
  }

  /**
   * Whether the first row has a label, no label follows itself, and most are followed by blanks.
   */
  private static boolean hasBlocks(Column column, int rows) {
    int blocks = 0;
    int withBlanks = 0;
    String last = "";
    for (int row = 0; row < rows; row++) {
      String text = column.text(row);
      if (text.equals(last)) {
        return false;
      }
      if (!text.isEmpty() && !Term.TOTAL.is(text)) {
        blocks++;
        withBlanks += row + 1 < rows && column.text(row + 1).isEmpty() ? 1 : 0;
        last = text;
      }
    }
    return blocks > 0 && withBlanks >= SHARE_OF_BLOCKS_WITH_BLANKS * blocks;
  }

  /** Whether another column tells apart the rows of each block, as a list of cases does not. */
  private static boolean hasFullLabel(List<Column> others, Column outer, int rows) {
    return others.stream()
        .limit(LEADING_COLUMNS)
        .anyMatch(
            inner ->
                IntStream.range(1, rows)
                        .filter(
                            row ->
                                outer.text(row).isEmpty()
                                    && inner.text(row).equals(inner.text(row - 1)))
                        .count()
                    <= 1);
  }
}
