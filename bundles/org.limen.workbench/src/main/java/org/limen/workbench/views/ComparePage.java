package org.limen.workbench.views;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.limen.scenario.Row;
import org.limen.workbench.editors.Tabs;
import org.limen.workbench.session.Comparison;
import org.limen.workbench.session.Desk;
import org.limen.workbench.session.Session;
import org.limen.workbench.widgets.Controls;

/** What differs between the variants, the pinned results and, if wanted, the other open tabs. */
final class ComparePage {
  private final Composite page;
  private final Button withOthers;
  private final Label hint;
  private final RowsTable table;

  ComparePage(Composite parent) {
    page = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(page);
    Composite bar = Controls.grid(page, 1);
    GridLayoutFactory.fillDefaults().extendedMargins(12, 12, 10, 2).applyTo(bar);
    withOthers = Controls.check(bar, "Include the other open tabs", on -> include(on));
    hint = Controls.note(bar, "");
    table = new RowsTable(page, "Comparison");
    Controls.filling(table.control());
  }

  Control control() {
    return page;
  }

  void show(Session session) {
    List<Session> others =
        new ArrayList<>(withOthers.getSelection() ? session.desk().sessions() : List.of());
    others.remove(session);
    var comparison = new Comparison(session, others);
    List<Row> rows = comparison.rows();
    Controls.showText(
        hint,
        comparison.size() < 2
            ? "To have something to compare with, switch on a variant, pin the results, or include other tabs."
            : rows.isEmpty() ? "Nothing differs yet." : "");
    table.setNotation(session.notation());
    table.show("comparison", comparison.columns(), rows, rows.size());
  }

  private void include(boolean on) {
    if (on) {
      Tabs.all();
    }
    Desk.get().setComparesTabs(on);
  }
}
