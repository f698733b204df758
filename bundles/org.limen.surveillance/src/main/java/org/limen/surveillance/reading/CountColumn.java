package org.limen.surveillance.reading;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.model.InputException;
import org.limen.tables.cell.Cells;
import org.limen.tables.cell.Term;
import org.limen.tables.table.Choice;
import org.limen.tables.table.Column;
import org.limen.tables.table.Dialogue;
import org.limen.tables.table.NumberColumn;
import org.limen.tables.table.Table;
import org.limen.tables.time.TimeColumns;

/**
 * The columns whose sum is the count, and how their numbers are written.
 *
 * @param columns empty where each row is one case
 */
record CountColumn(List<Column> columns) {
  static final String ROWS = "rows";

  private static final int ROWS_COMPARED = 400;

  static CountColumn find(
      Table table, TimeColumns time, Predicate<Column> taken, Dialogue dialogue) {
    List<Column> numeric =
        table.columns().stream()
            .filter(
                column ->
                    !taken.test(column)
                        && (column.mostly(Cells::isNumber) || column.hasUnsavedFormulas()))
            .toList();
    List<String> options = numeric.stream().map(Column::name).toList();
    Optional<String> chosen = dialogue.chosen(Choice.COUNT);
    if (chosen.isPresent()) {
      dialogue.decide(Choice.COUNT, chosen.get(), "", options);
      return new CountColumn(named(table, chosen.get()));
    }
    boolean timesRepeat = repeats(time.main(), table.rows());
    ToIntFunction<Column> likeness =
        column -> timesRepeat && numbersRows(column, table.rows()) ? -1 : likeness(column);
    int best = numeric.stream().mapToInt(likeness).max().orElse(-1);
    List<Column> likely =
        numeric.stream().filter(column -> likeness.applyAsInt(column) == best).toList();
    if (best < 0 || (best == 0 && timesRepeat && describesPeople(table))) {
      throw dialogue.ask(
          Choice.COUNT,
          "No column seems to hold counts. If each row is one case, give --count rows; or else name the column with --count. The columns are "
              + Table.list(table.names())
              + ".",
          Stream.concat(Stream.of(ROWS), options.stream()).toList());
    }
    if (likely.size() > 1) {
      throw dialogue.ask(
          Choice.COUNT,
          "It is not clear which column holds the cases: "
              + Table.list(options)
              + ". Choose one, as in "
              + Dialogue.flag(Choice.COUNT, likely.getFirst().name())
              + (timesRepeat
                  ? ", or give --count rows if each row is one case."
                  : ". If each is a place, give --sum columns or --by columns."),
          options);
    }
    String reason =
        numeric.size() == 1 ? "no other column holds counts" : "its name is most like 'cases'";
    dialogue.decide(Choice.COUNT, likely.getFirst().name(), reason, options);
    return new CountColumn(likely);
  }

  /** Whether a column is of numbers, and its name does not say that they are something else. */
  static boolean mayCount(Column column) {
    return column.mostly(Cells::isNumber) && likeness(column) >= 0;
  }

  private static boolean repeats(Column column, int rows) {
    int compared = Math.min(rows, ROWS_COMPARED);
    return IntStream.range(0, compared).map(column::code).distinct().count() < compared;
  }

  /** Whether a column counts 1, 2, 3 down the rows, as the numbers of cases in a list do. */
  private static boolean numbersRows(Column column, int rows) {
    List<String> texts = column.sample();
    return texts.size() > 4
        && (texts.size() == rows || column.isVaried())
        && IntStream.range(1, texts.size())
            .allMatch(i -> Cells.integer(texts.get(i)) == Cells.integer(texts.get(i - 1)) + 1);
  }

  /** Whether the rows have the marks of single patients: an exact age, a birthday or an onset. */
  private static boolean describesPeople(Table table) {
    return table.columns().stream()
        .anyMatch(
            c ->
                (Term.AGE.isIn(c.name()) && c.mostly(Cells::isNumber))
                    || Term.BIRTH.isIn(c.name())
                    || numbersRows(c, table.rows()) && Term.CASES.isIn(c.name()));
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
    boolean identifies =
        Term.IDENTIFIER.is(name)
            || Cells.fold(name)
                .matches("column 1|unnamed 0|(?:case|caso|patient) (?:no|nr|num|number)");
    if (Term.DERIVED.isIn(name) || Term.AGE.is(name) || Term.SEX.is(name) || identifies) {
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
