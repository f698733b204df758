package org.limen.workbench.form;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Menu;
import org.limen.model.InputException;
import org.limen.model.Numbers;
import org.limen.model.Values;
import org.limen.scenario.file.Overrides;
import org.limen.scenario.file.ScenarioEditor;
import org.limen.scenario.file.Variant;
import org.limen.workbench.session.Session;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Field;
import org.limen.workbench.widgets.Page;
import org.limen.workbench.widgets.Section;
import org.limen.workbench.widgets.TextButton;

/** The variants that are run beside the scenario's own values. */
final class VariantsPart {
  private static final int MOST_OFFERED = 80;

  private final Session session;
  private final List<VariantCard> cards = new ArrayList<>();
  private Composite list;
  private int toOpen = -1;

  VariantsPart(Composite parent, Session session) {
    this.session = session;
    new Section(parent, "Variants", this::fill).setOpen(true);
  }

  void update() {
    List<Variant> variants = session.scenario().variants();
    if (cards.size() != variants.size()) {
      cards.forEach(each -> each.card.dispose());
      cards.clear();
      variants.forEach(variant -> cards.add(new VariantCard(cards.size())));
      Page.reflow(list);
    }
    Controls.show(list, !variants.isEmpty());
    if (toOpen >= 0 && toOpen < cards.size()) {
      cards.get(toOpen).card.setOpen(true);
      toOpen = -1;
    }
    cards.forEach(VariantCard::update);
  }

  private void fill(Composite body) {
    list = Controls.grid(body, 1);
    TextButton add = Controls.link(body, "Add a variant", this::add);
    add.setToolTipText("Keeps the controls as they are now, to compare other values with");
  }

  private void add() {
    Map<String, String> controls = new LinkedHashMap<>();
    session
        .values()
        .ifPresent(
            values -> {
              for (int index : values.model().controls()) {
                String name = values.model().parameters().get(index).name();
                controls.put(name, Numbers.exact(values.parameter(index)));
              }
            });
    toOpen = cards.size();
    int number = cards.size() + 1;
    while (isTaken("Variant " + number)) {
      number++;
    }
    String name = "Variant " + number;
    session.edit(editor -> editor.addVariant(name, new Overrides(controls, Map.of())));
  }

  private boolean isTaken(String name) {
    return session.scenario().label().equals(name)
        || session.scenario().variants().stream().anyMatch(other -> other.name().equals(name));
  }

  private static String written(Map<String, String> assignments) {
    return assignments.entrySet().stream()
        .map(each -> each.getKey() + " = " + each.getValue())
        .collect(Collectors.joining(", "));
  }

  private final class VariantCard {
    private final int index;
    private final Card card;
    private Field name;
    private Field values;
    private Field start;
    private Label fault;
    private Optional<Variant> shown = Optional.empty();

    VariantCard(int index) {
      this.index = index;
      card =
          new Card(list, on -> session.edit(editor -> editor.enableVariant(index, on)), this::fill);
    }

    void update() {
      Variant variant = variant();
      Overrides own = variant.overrides();
      card.show(
          variant.name(),
          variant.enabled(),
          session
              .notation()
              .unstyled(written(own.values().isEmpty() ? own.start() : own.values())));
      if (card.isOpen() && !shown.equals(Optional.of(variant))) {
        shown = Optional.of(variant);
        name.show(variant.name());
        values.show(written(own.values()));
        start.show(written(own.start()));
        Controls.showText(fault, "");
      }
    }

    private Variant variant() {
      return session.scenario().variants().get(index);
    }

    private void fill(Composite body) {
      Composite grid = Controls.grid(body, 3);
      name = Field.labelled(grid, "Name", this::rename);
      Controls.spanning(name.control(), 2);
      values = Field.labelled(grid, "Values", text -> assign());
      values.control().setMessage("name = value, …");
      Controls.menuButton(
          grid, "Add a parameter", menu -> offer(menu, ValueKind.PARAMETER, values));
      start = Field.labelled(grid, "Start", text -> assign());
      start.control().setMessage("state = value, …");
      Controls.menuButton(grid, "Add a start value", menu -> offer(menu, ValueKind.START, start));
      fault = Controls.fault(body);
      Controls.link(
          body, "Remove this variant", () -> session.edit(editor -> editor.removeVariant(index)));
      update();
    }

    /**
     * Lists the names that the variant does not set yet. One that is picked starts at its value.
     */
    private void offer(Menu menu, ValueKind kind, Field field) {
      if (session.values().isEmpty()) {
        return;
      }
      Values now = session.values().get();
      List<String> names =
          kind.names(now.model()).stream().filter(name -> kind.has(now.model(), name)).toList();
      for (String each :
          names.stream()
              .filter(name -> kind.override(variant().overrides(), name).isEmpty())
              .limit(MOST_OFFERED)
              .toList()) {
        Controls.item(
            menu,
            session.notation().unstyled(each) + "   " + kind.description(now.model(), each),
            () -> {
              String before = field.control().getText().strip();
              String value = Numbers.significant(kind.value(now, each), 6);
              field
                  .control()
                  .setText((before.isEmpty() ? "" : before + ", ") + each + " = " + value);
              assign();
              field.control().setFocus();
              field
                  .control()
                  .setSelection(
                      field.control().getCharCount() - value.length(),
                      field.control().getCharCount());
            });
      }
    }

    private void rename(String text) {
      if (text.isEmpty() || isTaken(text) && !text.equals(variant().name())) {
        Controls.showText(fault, "Each variant needs a name of its own.");
      } else {
        Controls.showText(fault, "");
        session.edit(editor -> editor.renameVariant(index, text));
      }
    }

    private void assign() {
      try {
        Overrides typed = Overrides.parse(assignments(values), assignments(start));
        session
            .model()
            .state()
            .usable()
            .ifPresent(session.scenario().overrides().then(typed)::apply);
        Controls.showText(fault, "");
        session.edit(editor -> replace(editor, variant().overrides(), typed));
      } catch (InputException e) {
        Controls.showText(
            fault, ValueRow.briefly(e).replace("--set", "Values").replace("--init", "Start"));
      }
    }

    private void replace(ScenarioEditor editor, Overrides old, Overrides typed) {
      Overrides all = old.then(typed);
      all.values()
          .keySet()
          .forEach(key -> editor.variantValue(index, key, typed.values().getOrDefault(key, "")));
      all.start()
          .keySet()
          .forEach(key -> editor.variantStart(index, key, typed.start().getOrDefault(key, "")));
    }

    private static List<String> assignments(Field field) {
      String text = field.control().getText();
      return text.isBlank() ? List.of() : List.of(text);
    }
  }
}
