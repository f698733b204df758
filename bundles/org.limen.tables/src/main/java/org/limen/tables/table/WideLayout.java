package org.limen.tables.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.limen.model.InputException;
import org.limen.tables.cell.Cells;
import org.limen.tables.cell.Term;
import org.limen.tables.cell.YearWeek;
import org.limen.tables.table.Periods.Heading;

/** Turns a table with a column for each period, or each place, into one with a row for each. */
public final class WideLayout {
  private static final String COUNTS = "cases";
  private static final Pattern UNKNOWN_PERIOD =
      Pattern.compile(
          "\\b(branco|ign\\w*|unknown|blank|desconoc\\w*|sin dato|inconnue?|not stated)\\b");

  private WideLayout() {}

  /** The table with a row for each period, or nothing if it is so already. */
  static Optional<Table> toLong(Table table, Dialogue dialogue) {
    boolean countIsColumn =
        dialogue
            .chosen(Choice.COUNT)
            .filter(
                name ->
                    !COUNTS.equals(name) && !table.matching(name).isEmpty() && !Term.CASES.is(name))
            .isPresent();
    Optional<Periods> periods =
        Periods.inHeader(table.names())
            .or(
                () ->
                    Periods.withMeasures(table.names())
                        .filter(found -> table.columns().stream().noneMatch(WideLayout::isDated)))
            .filter(
                found ->
                    dialogue.choices().is(Choice.LAYOUT, "wide")
                        || !(dialogue.choices().is(Choice.LAYOUT, "long") || countIsColumn));
    if (periods.isEmpty() && dialogue.choices().is(Choice.LAYOUT, "wide")) {
      throw new InputException(
          "The layout is not wide: the header does not list dates, weeks, months or years.");
    }
    dialogue.decide(
        Choice.LAYOUT,
        periods.isPresent() ? "wide" : "long",
        periods
            .map(found -> "the header lists " + kind(table, found, dialogue) + "s")
            .orElse("the header lists no periods"));
    return periods.map(found -> byPeriod(table, found, kind(table, found, dialogue)));
  }

  /**
   * The table with the names of some columns as labels under a heading, and their values beside.
   */
  public static Table byName(Table table, List<Column> columns, String heading) {
    List<Column> others =
        table.columns().stream().filter(column -> !columns.contains(column)).toList();
    return stack(
        table,
        heading,
        columns.stream().map(Column::name).toList(),
        Map.of(COUNTS, columns),
        others);
  }

  private static boolean isDated(Column column) {
    return column.sample().size() > 2
        && column.mostly(text -> Cells.isTime(text) && YearWeek.parseWeekAlone(text) < 0);
  }

  /** What the headings are. Where they do not say it themselves, the text around them may. */
  private static String kind(Table table, Periods periods, Dialogue dialogue) {
    boolean saysWeek =
        dialogue.choices().is(Choice.STEP, "week")
            || table.titles().stream().anyMatch(Term.WEEK::isIn);
    if (!Periods.NUMBERS.equals(periods.kind())) {
      boolean bare =
          periods.headings().stream()
              .allMatch(heading -> YearWeek.parse(heading.period()).isPresent());
      return saysWeek && bare ? "week" : periods.kind();
    }
    int largest =
        periods.headings().stream()
            .mapToInt(heading -> Cells.integer(heading.period()))
            .max()
            .orElseThrow();
    if (largest >= 28 && largest <= 31 && table.names().stream().anyMatch(Term.MONTH::is)) {
      return "day";
    }
    boolean saysMonth =
        largest == 12
            || dialogue.choices().is(Choice.STEP, "month")
            || table.titles().stream().anyMatch(Term.MONTH::isIn);
    return largest <= 12 && saysMonth && !saysWeek ? "month" : "week";
  }

  private static Table byPeriod(Table table, Periods periods, String kind) {
    List<Column> others = new ArrayList<>(table.columns());
    List<String> labels = new ArrayList<>();
    Map<String, List<Column>> measures = new LinkedHashMap<>();
    boolean plain = periods.measures().equals(List.of(""));
    Column blank = Column.constant("", "");
    for (Heading heading : periods.headings()) {
      // A heading that is repeated stays apart, for the reader of the rows to ask about.
      if (plain || !labels.contains(heading.period())) {
        labels.add(heading.period());
      }
      List<Column> cells =
          measures.computeIfAbsent(plain ? COUNTS : heading.measure(), name -> new ArrayList<>());
      int place = plain ? labels.size() - 1 : labels.indexOf(heading.period());
      cells.addAll(Collections.nCopies(Math.max(0, place + 1 - cells.size()), blank));
      cells.set(place, table.columns().get(heading.column()));
      others.remove(cells.get(place));
    }
    for (Column column : List.copyOf(others)) {
      if (plain
          && column.mostly(Cells::isNumber)
          && UNKNOWN_PERIOD.matcher(Cells.fold(column.name())).find()) {
        measures.get(COUNTS).add(column);
        labels.add("");
        others.remove(column);
      } else if (column.mostly(Cells::isNumber)
          && (Term.TOTAL.is(column.name()) || Term.CASES.isIn(column.name()))) {
        others.remove(column);
      }
    }
    measures
        .values()
        .forEach(cells -> cells.addAll(Collections.nCopies(labels.size() - cells.size(), blank)));
    return stack(table, kind, labels, measures, others);
  }

  private static Table stack(
      Table table,
      String heading,
      List<String> labels,
      Map<String, List<Column>> measures,
      List<Column> others) {
    int width = labels.size();
    if ((long) width * table.rows() > TableLoader.MAX_ROWS) {
      throw new InputException("The wide table passes the limit of 5 million counts.");
    }
    List<Column> columns = new ArrayList<>();
    columns.add(new Column(heading, new Column.Content(labels, row -> row % width)));
    measures.forEach(
        (name, parts) ->
            columns.add(Column.joined(name, parts, row -> row % width, row -> row / width)));
    others.forEach(column -> columns.add(column.repeated(width)));
    return new Table(
        columns,
        table.rows() * width,
        row -> table.place(row / width),
        table.titles(),
        table.separator(),
        table.firstSerial());
  }
}
