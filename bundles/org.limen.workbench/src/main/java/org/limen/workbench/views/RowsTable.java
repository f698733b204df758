package org.limen.workbench.views;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.limen.chart.text.Notation;
import org.limen.scenario.Data;
import org.limen.scenario.Row;
import org.limen.scenario.print.Csv;
import org.limen.scenario.print.ICalendar;
import org.limen.scenario.print.Summary;
import org.limen.scenario.save.Inputs;
import org.limen.scenario.save.Target;
import org.limen.workbench.files.MyFiles;
import org.limen.workbench.session.Desk;
import org.limen.workbench.session.Studies;
import org.limen.workbench.widgets.Chooser;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Dialogs;
import org.limen.workbench.widgets.FileType;
import org.limen.workbench.widgets.Fonts;
import org.limen.workbench.widgets.PlaceTip;
import org.limen.workbench.widgets.TextButton;
import org.limen.workbench.widgets.Theme;

/** A table that makes only the rows in view, and can be copied or saved as CSV. */
final class RowsTable {
  /** Native tables slow down with the count of rows, even of rows that are never made. */
  private static final int PAGE_ROWS = 5_000;

  private static final int MOST_COLUMNS = 120;
  private static final int ROWS_MEASURED = 30;
  private static final int NARROWEST_CUT = 130;
  private static final int WIDEST_HEADING = 260;
  private static final int SHORT_CELL = 14;
  private static final int PADDING = 28;

  private final Composite whole;
  private final String name;
  private final Label count;
  private final TextButton previous;
  private final TextButton next;
  private final TextButton calendar;
  private Table table;
  private String title = "";
  private List<String> columns = List.of();
  private List<Row> rows = List.of();
  private Notation notation = Notation.NONE;
  private long total;
  private int first;

  RowsTable(Composite parent, String name) {
    whole = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().margins(12, 6).applyTo(whole);
    this.name = name;
    table = newTable();
    Composite foot = Controls.grid(whole, 6);
    GridLayoutFactory.fillDefaults().numColumns(6).spacing(16, 0).applyTo(foot);
    count = Theme.styled(Controls.wide(new Label(foot, SWT.NONE)), "Muted");
    previous = Controls.link(foot, "Previous", () -> turnTo(first - PAGE_ROWS));
    next = Controls.link(foot, "Next", () -> turnTo(first + PAGE_ROWS));
    calendar = Controls.link(foot, "Save as Calendar…", this::saveCalendar);
    calendar.setVisible(false);
    Controls.link(foot, "Copy", this::copy);
    Controls.link(foot, "Save as CSV…", this::save);
  }

  Control control() {
    return whole;
  }

  /** Sets these names as symbols in the next rows. What is copied or saved keeps them as typed. */
  void setNotation(Notation names) {
    notation = names;
  }

  /**
   * Shows rows in place of the last.
   *
   * @param rowCount how many there were, of which these are the first
   */
  void show(String heading, List<String> names, List<Row> shown, long rowCount) {
    boolean otherShape = !names.equals(columns) || rows.isEmpty() && !shown.isEmpty();
    if (!otherShape && shown.equals(rows) && rowCount == total) {
      return;
    }
    title = heading;
    columns = names;
    rows = shown;
    total = rowCount;
    calendar.setVisible(ICalendar.suits(names));
    if (otherShape) {
      // GTK asks for the rows of a table whose columns are being replaced, and can crash on them.
      Table old = table;
      table = newTable();
      table.moveAbove(old);
      old.dispose();
      makeColumns();
      whole.layout();
    }
    turnTo(otherShape || first >= rows.size() ? 0 : first);
  }

  private Table newTable() {
    Table made = Controls.named(Controls.filling(Controls.virtualTable(whole, SWT.MULTI)), name);
    made.addListener(
        SWT.SetData,
        event -> {
          if (made == table && event.index >= 0) {
            ((TableItem) event.item).setText(cells(first + event.index));
          }
        });
    PlaceTip.attach(made, this::longCellAt);
    made.addListener(SWT.KeyDown, this::copyOnShortcut);
    return made;
  }

  private void turnTo(int row) {
    first = row;
    int end = Math.min(rows.size(), first + PAGE_ROWS);
    table.setItemCount(end - first);
    table.clearAll();
    previous.setVisible(first > 0);
    next.setVisible(end < rows.size());
    String words =
        end - first == total
            ? total + (total == 1 ? " row" : " rows")
            : "Rows " + (first + 1) + " to " + end + " of " + total;
    Controls.setText(
        count,
        words + (columns.size() > MOST_COLUMNS ? ", first " + MOST_COLUMNS + " columns" : ""));
  }

  private void makeColumns() {

    int widest =
        Math.max(NARROWEST_CUT, (whole.getSize().x - 2 * PADDING) / Math.max(1, columns.size()));
    var gc = new GC(table);
    for (int i = 0; i < Math.min(columns.size(), MOST_COLUMNS); i++) {
      int index = i;
      List<Data> sample = rows.stream().limit(ROWS_MEASURED).map(row -> row.cell(index)).toList();
      boolean numbers = sample.stream().noneMatch(Data.Text.class::isInstance);
      int width =
          Stream.concat(Stream.of(numbers ? "0.000000" : ""), sample.stream().map(Summary::cell))
              .mapToInt(text -> gc.stringExtent(text).x)
              .max()
              .orElse(0);
      var column = new TableColumn(table, numbers ? SWT.RIGHT : SWT.LEFT);
      column.setText(Controls.literal(notation.unstyled(notation.inWords(columns.get(i)))));
      // Some platforms set headings in bold.
      gc.setFont(Fonts.bold());
      int heading = Math.min(gc.stringExtent(column.getText()).x, WIDEST_HEADING);
      gc.setFont(table.getFont());
      column.setWidth(Math.max(heading + PADDING, Math.min(widest, width + PADDING)));
    }
    gc.dispose();
    // GTK stretches the last column, which would tear its numbers away from the others.
    new TableColumn(table, SWT.LEFT).setWidth(PADDING);
  }

  /** A cell that is cut short can be read in a tip. */
  private String longCellAt(Point place) {
    TableItem item = table.getItem(place);
    String text =
        IntStream.range(0, item == null ? 0 : table.getColumnCount())
            .filter(column -> item.getBounds(column).contains(place))
            .mapToObj(column -> item.getText(column))
            .findFirst()
            .orElse("");
    return text.length() > SHORT_CELL ? text : "";
  }

  private String[] cells(int index) {
    return IntStream.range(0, index < rows.size() ? table.getColumnCount() - 1 : 0)
        .mapToObj(column -> notation.unstyled(Summary.cell(rows.get(index).cell(column))))
        .toArray(String[]::new);
  }

  private void copyOnShortcut(Event event) {
    if (event.stateMask == SWT.MOD1 && event.keyCode == 'c') {
      copy();
    }
  }

  /** Copies the selected rows, or else the page of rows in view. */
  private void copy() {
    IntStream chosen =
        table.getSelectionCount() > 0
            ? IntStream.of(table.getSelectionIndices()).sorted()
            : IntStream.range(0, table.getItemCount());
    Controls.copy(
        table, Csv.table(columns, chosen.mapToObj(index -> rows.get(first + index)).toList()));
  }

  private void save() {
    List<String> names = columns;
    List<Row> all = rows;
    Shell shell = table.getShell();
    String partly =
        "The workbench keeps the first "
            + all.size()
            + " of these "
            + total
            + " rows. Copy as Command gives a command that writes them all.";
    if (all.size() < total && !Dialogs.confirm(shell, "Save as CSV", partly, "Save These Rows")) {
      return;
    }
    saveAs("Save as CSV", FileType.CSV, () -> Csv.table(names, all));
  }

  private void saveCalendar() {
    String text = ICalendar.of(title, columns, rows);
    saveAs("Save as Calendar", FileType.CALENDAR, () -> text);
  }

  private void saveAs(String heading, FileType type, Supplier<String> text) {
    Shell shell = table.getShell();
    Inputs inputs = Desk.get().active().map(Studies::of).map(Inputs::of).orElse(Inputs.NONE);
    String file = MyFiles.safeStem(title) + "." + type.endings().getFirst();
    Chooser.current()
        .save(shell, heading, type, Desk.get().myFiles().folder().resolve(file))
        .ifPresent(
            chosen ->
                Dialogs.attempt(
                    shell,
                    "Cannot save the table",
                    () ->
                        Dialogs.waitFor(
                            "Saving the table", progress -> write(chosen, inputs, text.get()))));
  }

  private static Path write(Path file, Inputs inputs, String text) {
    Target.of("", file, inputs, Desk.get().catalog())
        .replace(text.getBytes(StandardCharsets.UTF_8));
    return file;
  }
}
