package org.limen.workbench.views;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.limen.chart.Figure;
import org.limen.chart.Request;
import org.limen.chart.swt.FigureViewer;
import org.limen.chart.text.Notation;
import org.limen.workbench.session.Desk;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Stack;
import org.limen.workbench.widgets.Theme;

/** Shows one exhibit at a time. A newer one of the same kind is shown in place, without flicker. */
final class Stage {
  private final Stack stack;
  private final Consumer<Request> requests;
  private final Consumer<FigureViewer> designer;
  private final Composite notice;
  private final Label words;
  private final RowsTable table;
  private final Prose summary;
  private Optional<FigureViewer> viewer = Optional.empty();

  Stage(Composite parent, Consumer<Request> requests, Consumer<FigureViewer> designer) {
    this.designer = designer;
    this.requests = requests;
    stack = new Stack(parent);
    notice = new Composite(stack.place(), SWT.NONE);
    GridLayoutFactory.fillDefaults().margins(80, 80).applyTo(notice);
    words = Theme.styled(Controls.wide(new Label(notice, SWT.WRAP | SWT.CENTER)), "Muted");
    table = new RowsTable(stack.place(), "Result table");
    summary = new Prose(stack.place(), "Summary text");
    stack.raise(notice);
  }

  void show(Exhibit exhibit, Notation notation) {
    switch (exhibit) {
      case Exhibit.Drawing(Figure figure) -> {
        viewer = viewer.or(() -> Optional.of(newViewer()));
        stack.raise(viewer.get());
        viewer.get().setNotation(notation);
        viewer.get().setFigure(figure);
      }
      case Exhibit.Rows rows -> {
        stack.raise(table.control());
        table.setNotation(notation);
        table.show(
            rows.title(),
            rows.table().columns(),
            rows.result().rows(rows.table()),
            rows.result().rowCount(rows.table()));
      }
      case Exhibit.Words all -> {
        stack.raise(summary.control());
        summary.show(SummaryText.of(all.result(), notation), notation);
      }
    }
  }

  /** Prepares the chart on show for print, and says whether there is one. */
  boolean design() {
    Optional<FigureViewer> shown = viewer.filter(chart -> chart == stack.top());
    shown.ifPresent(designer);
    return shown.isPresent();
  }

  boolean focus() {
    return stack.top().setFocus();
  }

  void say(String text) {
    Controls.setText(words, text);
    stack.raise(notice);
  }

  /** Forgets the zoom and the toggles, which belong to the last analysis shown. */
  void clear() {
    say("");
    viewer.ifPresent(Control::dispose);
    viewer = Optional.empty();
    table.show("", List.of(), List.of(), 0);
  }

  private FigureViewer newViewer() {
    var made = new FigureViewer(stack.place());
    Theme.exempt(made);
    Theme.follow(made, () -> made.setDark(Theme.isDark()));
    made.onRequest(request -> Desk.get().background().onUi(() -> requests.accept(request)));
    made.onDesign(this::design);
    return made;
  }
}
