package org.limen.workbench.form;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Values;
import org.limen.model.index.Group;
import org.limen.model.text.Names;
import org.limen.scenario.file.Overrides;
import org.limen.workbench.session.Session;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Page;
import org.limen.workbench.widgets.Section;

/** A section of values with sliders. A long list gets a filter, and shows its first matches. */
final class ValuesPart {
  private static final int MOST_ROWS = 30;

  private final Session session;
  private final ValueKind kind;
  private final List<String> names;
  private final Section section;
  private final List<BiConsumer<Model, Optional<Values>>> rows = new ArrayList<>();
  private Optional<Model> model = Optional.empty();
  private Optional<Values> defaults = Optional.empty();

  ValuesPart(
      Composite parent,
      Session session,
      String title,
      ValueKind kind,
      List<String> names,
      boolean open) {
    this.session = session;
    this.kind = kind;
    this.names = names;
    section = new Section(parent, title, this::fill);
    section.setOpen(open);
  }

  void update() {
    Optional<Model> now = session.model().state().usable();
    if (now.isPresent() && !now.equals(model)) {
      model = now;
      defaults = now.flatMap(ValuesPart::defaultsOf);
    }
    Overrides overrides = session.scenario().overrides();
    long set =
        kind.of(overrides).keySet().stream()
            .filter(key -> names.contains(Names.canonical(key).replaceFirst("[\\[(].*", "")))
            .count();
    section.setSummary(set == 0 ? "" : set + " set here");
    now.ifPresent(known -> rows.forEach(row -> row.accept(known, defaults)));
  }

  private void fill(Composite body) {
    if (names.size() <= MOST_ROWS) {
      showRows(body, names);
      return;
    }
    Text filter = Controls.wide(new Text(body, SWT.SEARCH | SWT.ICON_CANCEL));
    filter.setMessage("Find among " + names.size() + " values");
    Composite list = Controls.grid(body, 1);
    filter.addListener(SWT.Modify, event -> showRows(list, matching(filter.getText())));
    showRows(list, names);
  }

  private List<String> matching(String typed) {
    String wanted = typed.strip().toLowerCase(Locale.ROOT);
    return names.stream()
        .filter(
            name ->
                (name + " " + model.map(known -> kind.description(known, name)).orElse(""))
                    .toLowerCase(Locale.ROOT)
                    .contains(wanted))
        .sorted(Comparator.comparing(name -> !name.equalsIgnoreCase(wanted)))
        .toList();
  }

  private void showRows(Composite list, List<String> shown) {
    Controls.disposeChildren(list);
    rows.clear();
    shown.stream().limit(MOST_ROWS).forEach(name -> rows.add(row(list, name)));
    if (shown.size() > MOST_ROWS) {
      Controls.note(list, shown.size() - MOST_ROWS + " more. Type a name above to find one.");
    }
    update();
    Page.reflow(list);
  }

  private BiConsumer<Model, Optional<Values>> row(Composite list, String name) {
    Optional<Model> known = session.model().state().usable().or(() -> model);
    Optional<Group> group = known.flatMap(each -> each.groups().group(name));
    return group.isPresent()
        ? new GroupRow(list, session, kind, group.get(), known.get())::update
        : new ValueRow(list, session, kind, name)::update;
  }

  static Optional<Values> defaultsOf(Model model) {
    try {
      return Optional.of(Values.of(model));
    } catch (InputException needsOverrides) {
      return Optional.empty();
    }
  }
}
