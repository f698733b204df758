package org.limen.workbench.form;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.limen.scenario.Setting;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Field;
import org.limen.workbench.widgets.Page;
import org.limen.workbench.widgets.Picker;
import org.limen.workbench.widgets.Theme;

/** A name from the model and the values that it takes, which together read {@code a=0:1}. */
final class RangeInput {
  private static final String EVERYTHING = "*";

  private final Setting<?> setting;
  private final Choices choices;
  private final Consumer<String> entered;
  private final Picker names;
  private final Picker spreads;
  private final Composite numbers;
  private final List<Field> fields = new ArrayList<>();
  private String name = "";
  private Spread.Written written = Spread.BETWEEN.with(List.of());
  private Optional<Spread> built = Optional.empty();
  private List<Spread> offered = List.of();
  private Optional<String> offeredFor = Optional.empty();

  /** Fills a grid of two columns. */
  RangeInput(Composite box, Setting<?> setting, Choices choices, Consumer<String> entered) {
    this.setting = setting;
    this.choices = choices;
    this.entered = entered;
    names = new Picker(box, setting.label(), this::pickName);
    names.setWords(
        each -> EVERYTHING.equals(each) ? "Every parameter not listed" : choices.caption(each));
    Controls.spanning(Controls.wide(names.control()), 2);
    spreads = new Picker(box, setting.label() + " spread", this::pickSpread);
    spreads.setWords(each -> Spread.valueOf(each).label());
    Controls.spanning(Controls.wide(spreads.control()), 2);
    numbers = Controls.spanning(Controls.grid(box, 4), 2);
  }

  void show(String text) {
    String[] sides = text.split("=", 2);
    boolean everything = sides.length == 1 && Spread.read(text).isPresent();
    name = everything ? EVERYTHING : sides[0].strip();
    String values = everything ? text : sides.length > 1 ? sides[1].strip() : "";
    written =
        values.isEmpty()
            ? choices.first(name, Spread.BETWEEN)
            : Spread.read(values).orElseGet(() -> Spread.VALUES.with(List.of(values)));
    if (!offeredFor.equals(Optional.of(name))) {
      offeredFor = Optional.of(name);
      offered = everything ? List.of() : choices.spreads(name);
    }
    List<String> listed = new ArrayList<>(choices.names());
    if (choices.takesEverything()) {
      listed.addFirst(EVERYTHING);
    }
    names.show(name.isEmpty() ? "Choose…" : "Remove", listed, name);
    List<String> kinds =
        Stream.concat(offered.stream(), Stream.of(written.spread()))
            .distinct()
            .map(Spread::name)
            .toList();
    spreads.show(kinds, written.spread().name());
    Controls.show(spreads.control(), !name.isEmpty() && kinds.size() > 1);
    Controls.show(numbers, !name.isEmpty());
    showNumbers();
  }

  private void showNumbers() {
    List<String> parts = written.spread().parts();
    if (!built.equals(Optional.of(written.spread()))) {
      built = Optional.of(written.spread());
      Controls.disposeChildren(numbers);
      fields.clear();
      for (String part : parts) {
        int index = fields.size();
        Theme.styled(
            Controls.label(numbers, written.spread() == Spread.EITHER_SIDE ? "±" : part), "Muted");
        fields.add(
            new Field(numbers, SWT.NONE, setting.label() + " " + part, text -> type(index, text)));
        Controls.spanning(Controls.wide(fields.getLast().control()), parts.size() == 1 ? 3 : 1);
      }
      Page.reflow(numbers);
    }
    for (int i = 0; i < fields.size(); i++) {
      fields.get(i).show(written.numbers().get(i));
    }
  }

  private void pickName(String picked) {
    if (EVERYTHING.equals(picked)) {
      entered.accept("±" + Spread.USUAL_DOUBT);
    } else {
      entered.accept(picked.isEmpty() ? "" : choices.entry(picked));
    }
  }

  private void pickSpread(String picked) {
    enter(choices.first(name, Spread.valueOf(picked)));
  }

  /** Any box also takes the whole of it, such as {@code 0 to 0.9} or {@code a=0.3:0.6}. */
  private void type(int index, String text) {
    if (text.matches("[^=<>!]+=[^=].*")) {
      entered.accept(text);
    } else {
      List<String> next = new ArrayList<>(written.numbers());
      next.set(index, text);
      Optional<Spread.Written> whole = Spread.read(text);
      enter(whole.orElseGet(() -> written.spread().with(next)));
    }
  }

  private void enter(Spread.Written values) {
    entered.accept(EVERYTHING.equals(name) ? values.text() : name + "=" + values.text());
  }
}
