package org.limen.surveillance.reading;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.limen.tables.cell.Cells;
import org.limen.tables.cell.Months;
import org.limen.tables.cell.Term;
import org.limen.tables.table.Choice;
import org.limen.tables.table.Choices;
import org.limen.tables.table.Column;
import org.limen.tables.table.Dialogue;
import org.limen.tables.table.Table;

/**
 * The columns, such as place or disease, that tell apart the series stacked in one table.
 *
 * @param candidates the columns that hold neither time nor the count
 * @param summed those whose series are added up
 */
record Groups(List<Column> candidates, List<Column> summed) {
  private static final int LONGEST_LABEL = 40;

  static Groups find(Table table, List<Column> candidates, RowFilter filter, Dialogue dialogue) {
    List<String> chosen = dialogue.choices().all(Choice.SUM);
    List<Column> summed = new ArrayList<>(chosen.stream().map(table::column).toList());
    if (!chosen.isEmpty()) {
      List<String> options = candidates.stream().filter(Groups::isText).map(Column::name).toList();
      dialogue.decide(Choice.SUM, String.join("; ", chosen), "", options);
    }
    filter.values().entrySet().stream()
        .filter(e -> e.getValue().size() > 1)
        .forEach(e -> summed.add(e.getKey()));
    return new Groups(candidates, summed);
  }

  /** A wide table with a last row that adds up the others is one series, shown by its parts. */
  Groups withOwnTotal(Entries entries, Dialogue dialogue) {
    for (Column column : candidates) {
      IntPredicate isTotal = isTotal(List.of(column), entries);
      double stated = entries.keep(isTotal).total();
      if (summed.isEmpty() && stated > 0 && stated == entries.keep(isTotal.negate()).total()) {
        dialogue.decide(
            Choice.SUM,
            column.name(),
            "the file's own total row is their sum",
            List.of(column.name()));
        dialogue.decide(
            Choice.WHERE,
            Choices.ALL_ROWS,
            "none were chosen",
            RowFilter.conditions(column, entries.rows()));
        return new Groups(candidates, List.of(column));
      }
    }
    return this;
  }

  /** Leaves out the rows of totals, which would be counted twice in a sum. */
  Entries withoutTotals(Entries entries, Dialogue dialogue) {
    List<Column> added = dialogue.choices().is(Choice.DUPLICATES, "sum") ? candidates : summed;
    Entries rest = entries;
    for (Column column : added) {
      Entries parts = rest.keep(isTotal(List.of(column), rest).negate());
      if (parts.size() > 0 && parts.size() < rest.size()) {
        dialogue.note(
            "The rows of totals in " + Cells.quote(column.name()) + " are left out of the sum.");
        rest = parts;
      }
    }
    return rest;
  }

  /** Tests an entry, by its index, for a label such as "Total" in one of the columns. */
  static IntPredicate isTotal(List<Column> columns, Entries entries) {
    List<IntUnaryOperator> tests =
        columns.stream()
            .filter(
                column ->
                    column.isVaried()
                        ? isText(column)
                        : column.sample().stream().anyMatch(Term.TOTAL::is))
            .map(column -> column.map(text -> Term.TOTAL.is(text) ? 1 : 0))
            .toList();
    return i -> tests.stream().anyMatch(test -> test.applyAsInt(entries.rows()[i]) == 1);
  }

  /** For each row, a number that is the same for rows of the same summed series. */
  IntToLongFunction series() {
    IntToLongFunction series = row -> 0;
    for (Column column : summed) {
      Map<String, Integer> ids = new HashMap<>();
      IntUnaryOperator id =
          column.map(text -> ids.computeIfAbsent(RowFilter.key(text), key -> ids.size()));
      IntToLongFunction outer = series;
      series = row -> outer.applyAsLong(row) * ids.size() + id.applyAsInt(row);
    }
    return series;
  }

  /** A column of labels in which two rows differ. */
  Optional<Column> between(int row, int other) {
    return candidates.stream()
        .filter(
            column ->
                isText(column)
                    || Cells.fold(column.name())
                        .matches(".*(id|cod|age|type|tipo|sex|region|district|zone).*"))
        .filter(
            column -> !RowFilter.key(column.text(row)).equals(RowFilter.key(column.text(other))))
        .min(Comparator.comparing(column -> !isText(column)));
  }

  /** Says so if the one series is pieced together from rows with different labels. */
  void warnOfMixing(Entries entries, Dialogue dialogue) {
    for (Column column : candidates) {
      if (summed.isEmpty() && isText(column) && !column.isVaried()) {
        List<String> labels = RowFilter.labels(column, entries.rows());
        long changes =
            IntStream.range(1, entries.size())
                .filter(i -> column.code(entries.rows()[i]) != column.code(entries.rows()[i - 1]))
                .count();
        if (labels.size() > 1
            && changes < labels.size()
            && labels.size() * 2 <= entries.size()
            && labels.stream()
                .allMatch(label -> label.length() <= LONGEST_LABEL && Months.named(label) == 0)) {
          dialogue.warn(
              "mixed-labels",
              "The series joins rows whose "
                  + Cells.quote(column.name())
                  + " differs: "
                  + Table.list(labels)
                  + ". To use one, give "
                  + Dialogue.flag(Choice.WHERE, column.name() + "=" + labels.getFirst())
                  + ".");
        }
      }
    }
  }

  private static boolean isText(Column column) {
    return !column.sample().isEmpty() && !column.mostly(Cells::isNumber);
  }
}
