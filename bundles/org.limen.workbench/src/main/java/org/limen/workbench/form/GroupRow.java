package org.limen.workbench.form;

import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.widgets.Composite;
import org.limen.model.Model;
import org.limen.model.Values;
import org.limen.model.index.Group;
import org.limen.workbench.session.Session;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Page;
import org.limen.workbench.widgets.TextButton;

/** An indexed name: one value for all its members where that makes sense, and a table of them. */
final class GroupRow {
  private final Session session;
  private final ValueKind kind;
  private final String name;
  private final Composite row;
  private final Optional<ValueRow> together;
  private final TextButton toggle;
  private Optional<MemberTable> table = Optional.empty();
  private boolean open;

  GroupRow(Composite parent, Session session, ValueKind kind, Group group, Model model) {
    this.session = session;
    this.kind = kind;
    name = group.name();
    row = Controls.grid(parent, 1);
    GridLayoutFactory.fillDefaults().spacing(0, 2).applyTo(row);
    if (group.isEven() && kind.has(model, name)) {
      together = Optional.of(new ValueRow(row, session, kind, name));
    } else {
      together = Optional.empty();
      Controls.setText(ValueRow.caption(row, session, kind, name), kind.description(model, name));
    }
    toggle = Controls.link(row, "", this::toggle);
  }

  void update(Model model, Optional<Values> defaults) {
    together.ifPresent(value -> value.update(model, defaults));
    // The scenario may have set the size of a set, and then has other members than the model.
    Optional<Group> group = session.values().map(Values::model).orElse(model).groups().group(name);
    if (group.isEmpty()) {
      return;
    }
    long set =
        kind.of(session.scenario().overrides()).keySet().stream()
            .filter(key -> key.startsWith(name + "["))
            .count();
    String sets =
        group.get().shape().sets().stream()
            .map(each -> Integer.toString(each.size()))
            .collect(Collectors.joining(" × "));
    toggle.setText(
        open ? "Hide the table" : "Table of " + sets + (set == 0 ? "" : ", " + set + " set here"));
    Controls.named(toggle, "Table of " + name);
    if (table.isPresent() && (!open || table.get().group() != group.get())) {
      table.get().control().dispose();
      table = Optional.empty();
      Page.reflow(row);
    }
    if (open && table.isEmpty()) {
      table = Optional.of(new MemberTable(row, session, kind, group.get()));
      Page.reflow(row);
    }
    table.ifPresent(MemberTable::update);
  }

  private void toggle() {
    open = !open;
    session
        .model()
        .state()
        .usable()
        .ifPresent(model -> update(model, ValuesPart.defaultsOf(model)));
    Page.reveal(row);
  }
}
