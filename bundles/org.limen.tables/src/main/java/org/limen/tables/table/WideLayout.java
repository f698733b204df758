package org.limen.tables.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.limen.model.InputException;
import org.limen.tables.cell.Cells;
import org.limen.tables.cell.Term;

/** Turns a table with a column for each period into one with a row for each. */
public final class WideLayout {
  private static final Pattern UNKNOWN_PERIOD =
      Pattern.compile(
          "\\b(branco|ign\\w*|unknown|blank|desconoc\\w*|sin dato|inconnue?|not stated)\\b");

  private WideLayout() {}

  /** The table in long form, or nothing if it is so already. */
  public static Optional<Table> toLong(Table table, Dialogue dialogue) {
    Optional<Periods> periods =
        Periods.inHeader(table.columns().stream().map(Column::name).toList())
            .filter(found -> !dialogue.choices().is(Choice.LAYOUT, "long"));
    if (periods.isEmpty() && dialogue.choices().is(Choice.LAYOUT, "wide")) {
      throw new InputException(
          "The layout is not wide: the header does not list dates, weeks or years.");
    }
    dialogue.decide(
        Choice.LAYOUT,
        periods.isPresent() ? "wide" : "long",
        periods
            .map(found -> "the header lists " + found.kind() + "s")
            .orElse("the header lists no periods"));
    return periods.map(found -> stack(table, found));
  }

  private static Table stack(Table table, Periods periods) {
    List<Column> stacked =
        new ArrayList<>(periods.columns().stream().map(table.columns()::get).toList());
    List<String> labels = new ArrayList<>(stacked.stream().map(Column::name).toList());
    List<Column> others = new ArrayList<>(table.columns());
    others.removeAll(stacked);
    for (Column column : List.copyOf(others)) {
      if (column.mostly(Cells::isNumber)
          && UNKNOWN_PERIOD.matcher(Cells.fold(column.name())).find()) {
        stacked.add(column);
        labels.add("");
        others.remove(column);
      } else if (column.mostly(Cells::isNumber)
          && (Term.TOTAL.is(column.name()) || Term.CASES.isIn(column.name()))) {
        others.remove(column);
      }
    }
    int width = stacked.size();
    if ((long) width * table.rows() > TableLoader.MAX_ROWS) {
      throw new InputException("The wide table passes the limit of 5 million counts.");
    }
    List<String> texts = new ArrayList<>();
    int[] offsets = new int[width];
    for (int i = 0; i < width; i++) {
      offsets[i] = texts.size();
      texts.addAll(stacked.get(i).texts());
    }
    List<Column> columns = new ArrayList<>();
    columns.add(new Column(periods.kind(), new Column.Content(labels, row -> row % width)));
    columns.add(
        new Column(
            "cases",
            new Column.Content(
                texts, row -> offsets[row % width] + stacked.get(row % width).code(row / width))));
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
