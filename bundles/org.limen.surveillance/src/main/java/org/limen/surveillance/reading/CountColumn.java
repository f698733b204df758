package org.limen.surveillance.reading;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import org.limen.model.InputException;
import org.limen.tables.cell.Cells;
import org.limen.tables.cell.Term;
import org.limen.tables.table.Choice;
import org.limen.tables.table.Column;
import org.limen.tables.table.Dialogue;
import org.limen.tables.table.NumberColumn;
import org.limen.tables.table.Table;

/**
 * The columns whose sum is the count, and how their numbers are written.
 *
 * @param columns empty where each row is one case
 */
record CountColumn(List<Column> columns) {
  static final String ROWS = "rows";

  static CountColumn find(Table table, Predicate<Column> taken, Dialogue dialogue) {
    List<Column> numeric =
        table.columns().stream()
            .filter(column -> !taken.test(column) && column.mostly(Cells::isNumber))
            .toList();
    List<String> options = numeric.stream().map(Column::name).toList();
    Optional<String> chosen = dialogue.chosen(Choice.COUNT);
    if (chosen.isPresent()) {
      dialogue.decide(Choice.COUNT, chosen.get(), "", options);
      return new CountColumn(named(table, chosen.get()));
    }
    int best = numeric.stream().mapToInt(CountColumn::likeness).max().orElse(0);
    List<Column> likely = numeric.stream().filter(column -> likeness(column) == best).toList();
    if (likely.isEmpty()) {
      throw dialogue.ask(
          Choice.COUNT,
          "No column holds counts. The columns are "
              + Table.list(table.columns().stream().map(Column::name).toList())
              + ". If each row is one case, give --count rows.",
          List.of(ROWS));
    }
    if (likely.size() > 1 || best < 0) {
      throw dialogue.ask(
          Choice.COUNT,
          "It is not clear which column holds the cases: "
              + Table.list(options)
              + ". Choose one, as in "
              + Dialogue.flag(Choice.COUNT, likely.getFirst().name())
              + ", or give --count rows if each row is one case.",
          options);
    }
    String reason =
        numeric.size() == 1 ? "no other column holds counts" : "its name is most like 'cases'";
    dialogue.decide(Choice.COUNT, likely.getFirst().name(), reason, options);
    return new CountColumn(likely);
  }

  private static List<Column> named(Table table, String name) {
    if (table.matching(name).isEmpty() && ROWS.equals(name)) {
      return List.of();
    }
    boolean isSum = table.matching(name).isEmpty() && name.matches(".+\\+.+");
    return isSum
        ? Arrays.stream(name.split("\\+")).map(part -> table.column(part.strip())).toList()
        : List.of(table.column(name));
  }

  /** How much a column's name sounds like new cases. */
  private static int likeness(Column column) {
    String name = column.name();
    if (Term.CASES.is(name)) {
      return 5;
    }
    if (Term.DERIVED.isIn(name)
        || Cells.fold(name).matches("age|edad|idade|no|row|index|column 1")) {
      return -1;
    }
    if (Term.CUMULATIVE.isIn(name)) {
      return 1;
    }
    if (Term.CASES.isIn(name)) {
      return Cells.fold(name).matches(".*\\b(new|nuevos|novos|nouveaux)\\b.*") ? 4 : 3;
    }
    return Term.COUNT.isIn(name) ? 2 : 0;
  }

  boolean isLineList() {
    return columns.isEmpty();
  }

  /** The count of each row: NaN where none is reported, and infinite where it is unreadable. */
  double[] read(Table table, int[] rows, Dialogue dialogue) {
    double[] counts = new double[rows.length];
    Arrays.fill(counts, isLineList() ? 1 : 0);
    for (Column column : columns) {
      IntToDoubleFunction values = new NumberColumn(table, column, dialogue).counts();
      Arrays.setAll(counts, i -> counts[i] + values.applyAsDouble(rows[i]));
    }
    return counts;
  }

  InputException unreadable(Table table, int row) {
    List<String> cells = columns.stream().map(column -> column.text(row)).toList();
    return new InputException(
        table.at(row)
            + ": "
            + Table.list(cells)
            + " in "
            + Table.list(columns.stream().map(Column::name).toList())
            + " is not a count. Correct it, or empty the cell if there was no report.");
  }
}
