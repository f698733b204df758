package org.limen.workbench.form;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.TableEditor;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.limen.model.InputException;
import org.limen.model.Numbers;
import org.limen.model.Values;
import org.limen.model.index.Group;
import org.limen.model.index.IndexSet;
import org.limen.workbench.session.Session;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Field;
import org.limen.workbench.widgets.Fonts;
import org.limen.workbench.widgets.Page;

/** The members of an indexed parameter or start value, in a table whose cells can be edited. */
final class MemberTable {
  private static final int ROWS_IN_VIEW = 8;

  /** A matrix with more columns is listed member by member. */
  private static final int MOST_COLUMNS = 100;

  private static final int NAME_WIDTH = 130;
  private static final int CELL_WIDTH = 84;

  private final Session session;
  private final ValueKind kind;
  private final Group group;
  private final List<String> columns;
  private final Composite whole;
  private final Table table;
  private final TableEditor editor;
  private final Label fault;
  private Optional<Values> shown = Optional.empty();

  MemberTable(Composite parent, Session session, ValueKind kind, Group group) {
    this.session = session;
    this.kind = kind;
    this.group = group;
    IndexSet last = group.shape().sets().getLast();
    columns =
        group.shape().rank() > 1 && last.size() <= MOST_COLUMNS
            ? last.members()
            : List.of(kind.label(group.name()));
    whole = Controls.grid(parent, 1);
    table = Controls.named(Controls.virtualTable(whole, SWT.SINGLE), "Members of " + group.name());
    table.setLinesVisible(true);
    addColumn(
        String.join(", ", group.indices().subList(0, group.indices().size() - (isGrid() ? 1 : 0))),
        SWT.LEFT,
        NAME_WIDTH);
    columns.forEach(name -> addColumn(name, SWT.RIGHT, CELL_WIDTH));
    table.addListener(SWT.SetData, event -> fill((TableItem) event.item, event.index));
    table.setItemCount(
        isGrid() ? (int) (group.shape().size() / columns.size()) : group.members().size());
    GridDataFactory.fillDefaults()
        .grab(true, false)
        .hint(
            40,
            (Math.min(table.getItemCount(), ROWS_IN_VIEW) + 1) * (table.getItemHeight() + 2) + 4)
        .applyTo(table);
    editor = new TableEditor(table);
    editor.grabHorizontal = true;
    table.addListener(SWT.MouseUp, this::clicked);
    table.addListener(SWT.DefaultSelection, event -> edit(table.getSelectionIndex(), 0));
    Composite links = Controls.grid(whole, 2);
    Controls.named(
        Controls.link(links, "Paste from a spreadsheet", this::paste), "Paste " + group.name());
    Controls.named(
        Controls.link(links, "Reset all", this::reset), "Reset the members of " + group.name());
    fault = Controls.fault(whole);
  }

  Control control() {
    return whole;
  }

  Group group() {
    return group;
  }

  void update() {
    if (session.values().isPresent() && !session.values().equals(shown)) {
      shown = session.values();
      table.clearAll();
    }
  }

  private void addColumn(String heading, int alignment, int width) {
    var column = new TableColumn(table, alignment);
    column.setText(Controls.literal(session.notation().unstyled(heading)));
    column.setWidth(width);
  }

  private boolean isGrid() {
    return columns.size() > 1;
  }

  private Group.Member member(int row, int column) {
    return isGrid()
        ? new Group.Member(group, row * columns.size() + column)
        : group.members().get(row);
  }

  private String label(int row) {
    List<String> labels = member(row, 0).labels();
    return String.join(", ", labels.subList(0, labels.size() - (isGrid() ? 1 : 0)));
  }

  private Optional<String> written(String name) {
    return kind.override(session.scenario().overrides(), name).map(Map.Entry::getValue);
  }

  private String value(Group.Member member) {
    return shown
        .filter(values -> kind.has(values.model(), member.name()))
        .map(values -> Numbers.significant(kind.value(values, member.name()), 6))
        .orElse(group.isLeftOut(member.offset()) ? "0" : "");
  }

  private void fill(TableItem item, int row) {
    item.setText(0, label(row));
    for (int column = 0; column < columns.size(); column++) {
      Group.Member member = member(row, column);
      item.setText(column + 1, value(member));
      item.setFont(column + 1, written(member.name()).isPresent() ? Fonts.bold() : null);
    }
  }

  private void clicked(Event event) {
    TableItem item = table.getItem(new Point(event.x, event.y));
    IntStream.range(0, item == null ? 0 : columns.size())
        .filter(column -> item.getBounds(column + 1).contains(event.x, event.y))
        .forEach(column -> edit(table.indexOf(item), column));
  }

  /** Puts a field over a cell. Enter goes down, and Tab along. */
  private void edit(int row, int column) {
    Optional.ofNullable(editor.getEditor()).ifPresent(Control::dispose);
    if (row < 0 || row >= table.getItemCount()) {
      table.setFocus();
      return;
    }
    Controls.showText(fault, "");
    Group.Member member = member(row, column);
    var field =
        new Field(
            table, SWT.RIGHT, kind.label(member.name()), text -> set(Map.of(member.name(), text)));
    Text box = field.control();
    field.show(written(member.name()).orElse(value(member)));
    box.addListener(
        SWT.DefaultSelection,
        event -> {
          if (!fault.getVisible()) {
            later(box, () -> edit(row + 1, column));
          }
        });
    box.addListener(SWT.FocusOut, event -> later(box, box::dispose));
    box.addListener(
        SWT.Traverse,
        event -> {
          if (event.detail == SWT.TRAVERSE_TAB_NEXT) {
            event.doit = false;
            Field.commitFocused(table.getDisplay());
            if (!fault.getVisible()) {
              later(
                  box,
                  () -> edit(row + (column + 1) / columns.size(), (column + 1) % columns.size()));
            }
          } else if (event.detail == SWT.TRAVERSE_ESCAPE) {
            later(box, () -> edit(-1, 0));
          }
        });
    table.setSelection(row);
    table.showColumn(table.getColumn(column + 1));
    editor.setEditor(box, table.getItem(row), column + 1);
    box.selectAll();
    box.setFocus();
  }

  /** A field must outlive the event that ends its use. */
  private static void later(Text box, Runnable action) {
    box.getDisplay()
        .asyncExec(
            () -> {
              if (!box.isDisposed()) {
                action.run();
              }
            });
  }

  private void set(Map<String, String> texts) {
    try {
      kind.set(session, texts);
      Controls.showText(fault, "");
    } catch (InputException e) {
      Controls.showText(fault, ValueRow.briefly(e));
      Page.reveal(whole);
    }
  }

  private void reset() {
    Map<String, String> blanks = new LinkedHashMap<>();
    kind.of(session.scenario().overrides()).keySet().stream()
        .filter(key -> key.startsWith(group.name() + "["))
        .forEach(key -> blanks.put(key, ""));
    set(blanks);
  }

  /** Rows that start with a member's name go to that member. Others must fill the whole table. */
  private void paste() {
    List<List<String>> rows =
        Controls.pasted(table)
            .lines()
            .filter(line -> !line.isBlank())
            .map(line -> List.of(line.strip().split("\\s*\\t\\s*")))
            .toList();
    List<String> labels = IntStream.range(0, table.getItemCount()).mapToObj(this::label).toList();
    Map<String, String> texts = new LinkedHashMap<>();
    for (int i = 0; i < rows.size(); i++) {
      List<String> cells = rows.get(i);
      boolean named = cells.size() == columns.size() + 1;
      int row =
          !named
              ? i
              : group.shape().rank() == 1
                  ? group.shape().sets().getFirst().position(cells.getFirst())
                  : labels.indexOf(cells.getFirst());
      if (row < 0 || !named && (cells.size() != columns.size() || rows.size() != labels.size())) {
        Controls.showText(
            fault,
            named
                ? "There is no member “" + cells.getFirst() + "”. Copy the rows without a heading."
                : "Copy "
                    + labels.size()
                    + " rows of "
                    + columns.size()
                    + ", or rows that start with a member's name.");
        return;
      }
      for (int column = 0; column < columns.size(); column++) {
        texts.put(member(row, column).name(), cells.get(column + (named ? 1 : 0)));
      }
    }
    set(texts);
  }
}
