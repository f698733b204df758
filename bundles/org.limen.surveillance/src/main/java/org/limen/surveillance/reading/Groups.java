package org.limen.surveillance.reading;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
  private static final int MOST_SERIES_COMPARED = 12_000;

  static Groups find(Table table, List<Column> candidates, RowFilter filter, Dialogue dialogue) {
    List<String> chosen = dialogue.choices().all(Choice.SUM);
    List<Column> summed = new ArrayList<>(chosen.stream().map(table::column).toList());
    if (!chosen.isEmpty()) {
      List<String> options = candidates.stream().filter(Groups::isText).map(Column::name).toList();
      dialogue.decide(Choice.SUM, String.join("; ", chosen), "", options);
    }
    summed.addAll(filter.addedUp());
    return new Groups(candidates, summed);
  }

  Groups with(Column alsoSummed) {
    return new Groups(
        candidates, Stream.concat(summed.stream(), Stream.of(alsoSummed)).distinct().toList());
  }

  /** The columns of words, by which the rows could be grouped. */
  List<String> labelNames() {
    return candidates.stream().filter(Groups::isText).map(Column::name).toList();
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
  Entries withoutTotals(Entries entries, boolean lineList, Dialogue dialogue) {
    if (dialogue.choices().is(Choice.TOTALS, "keep")) {
      dialogue.decide(Choice.TOTALS, "keep", "");
      return entries;
    }
    boolean all = dialogue.choices().is(Choice.DUPLICATES, "sum");
    Entries rest = entries;
    for (Column column : all ? candidates : summed) {
      Entries parts = rest.keep(isTotal(List.of(column), rest).negate());
      if (parts.size() > 0 && parts.size() < rest.size()) {
        dialogue.decide(Choice.TOTALS, "omit", "they would be counted twice");
        dialogue.note("The rows of totals in " + Cells.quote(column.name()) + " are left out.");
        rest = parts;
      }
    }
    List<Column> added =
        Stream.concat(summed.stream(), candidates.stream().filter(column -> all && isText(column)))
            .distinct()
            .toList();
    return added.isEmpty() || lineList
        ? rest
        : withoutSubtotals(rest, Labels.of(added, rest), dialogue);
  }

  private static Entries withoutSubtotals(Entries entries, Labels labels, Dialogue dialogue) {
    if (labels.size() < 3 || labels.size() > MOST_SERIES_COMPARED) {
      return entries;
    }
    Subtotals.Match[] found = new Subtotals(labels, entries.timed()).find();
    List<String> totals =
        IntStream.range(0, found.length)
            .filter(i -> found[i] != Subtotals.Match.NONE)
            .mapToObj(labels::name)
            .toList();
    if (totals.isEmpty()) {
      return entries;
    }
    String rows = "The rows of " + Table.list(totals);
    if (Stream.of(found).anyMatch(Subtotals.Match.NEAR::equals)
        && dialogue.chosen(Choice.TOTALS).isEmpty()) {
      throw dialogue.ask(
          Choice.TOTALS,
          rows
              + " look like totals of other rows, but the sums are not exact, or there may be more such rows. Give --totals omit to leave these out, or --totals keep to count them."
              + " To leave out others, give --where \""
              + labels.columns().getLast().name()
              + "!=NAME\".",
          Choice.TOTALS.words());
    }
    dialogue.decide(Choice.TOTALS, "omit", "they would be counted twice");
    dialogue.warn(
        "subtotals",
        rows + " are totals of other rows, and are left out. If they are not, give --totals keep.");
    return entries.keep(i -> found[labels.ofRow()[entries.rows()[i]]] == Subtotals.Match.NONE);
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
        .min(
            Comparator.comparing((Column column) -> !isText(column))
                .thenComparing(column -> Term.IDENTIFIER.isIn(column.name())));
  }

  /** Says so if the one series is pieced together from rows with different labels. */
  void warnOfMixing(Entries entries, Dialogue dialogue) {
    for (Column column : candidates) {
      if (summed.isEmpty()
          && isText(column)
          && !column.isVaried()
          && !Term.STAMP.isIn(column.name())) {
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
