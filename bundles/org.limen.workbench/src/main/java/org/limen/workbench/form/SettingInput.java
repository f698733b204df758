package org.limen.workbench.form;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.limen.model.Numbers;
import org.limen.scenario.Setting;
import org.limen.workbench.session.Relocation;
import org.limen.workbench.session.Session;
import org.limen.workbench.widgets.Chooser;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Field;
import org.limen.workbench.widgets.FileType;
import org.limen.workbench.widgets.Picker;

/** The controls for one value of a setting, chosen by its kind. A blank value is the default. */
final class SettingInput {
  private static final int NAME_WIDTH = 110;

  private final Composite box;
  private final Session session;
  private final Setting<?> setting;
  private final Consumer<String> entered;
  private final Consumer<String> display;

  SettingInput(Composite parent, Session session, Setting<?> setting, Consumer<String> entered) {
    this.session = session;
    this.setting = setting;
    this.entered = entered;
    box = Controls.grid(parent, 2);
    display =
        switch (setting.kind()) {
          case FLAG -> flag();
          case CHOICE -> choice(setting.choices());
          case PARAMETER -> choice(names(false));
          case RANGE -> range();
          case FILE -> file();
          case NUMBER, INTEGER, TEXT, FORMULA -> text();
        };
    for (Control control : box.getChildren()) {
      Controls.setTip(control, setting.help());
    }
  }

  /** Whether the setting needs the whole width, with its label above it. */
  static boolean isWide(Setting<?> setting) {
    return setting.usage().repeatable()
        || switch (setting.kind()) {
          case FLAG, RANGE, FILE, FORMULA -> true;
          case NUMBER, INTEGER, TEXT, CHOICE, PARAMETER -> false;
        };
  }

  void show(String text) {
    display.accept(text);
  }

  void dispose() {
    box.dispose();
  }

  private Optional<String> defaultText() {
    return setting.usage().defaultText();
  }

  private Consumer<String> flag() {
    boolean usual = Boolean.parseBoolean(defaultText().orElse(""));
    Button check =
        Controls.check(
            box, setting.label(), on -> entered.accept(on == usual ? "" : on.toString()));
    return text -> check.setSelection(text.isEmpty() ? usual : Boolean.parseBoolean(text));
  }

  private Consumer<String> choice(List<String> words) {
    var picker = new Picker(box, setting.label(), entered);
    Controls.spanning(Controls.wide(picker.control()), 2);
    String blank = defaultText().map(word -> word + " (default)").orElse("");
    return text -> picker.show(blank, words, text);
  }

  private Consumer<String> text() {
    var field = new Field(box, SWT.NONE, setting.label(), entered);
    Controls.spanning(Controls.wide(field.control()), 2);
    boolean telling = setting.kind() == Setting.Kind.TEXT && !"TEXT".equals(setting.usage().hint());
    String hint =
        setting.kind() == Setting.Kind.FORMULA
            ? "a formula"
            : telling ? setting.usage().hint() : "";
    field.control().setMessage(defaultText().orElse(hint.toLowerCase(Locale.ROOT)));
    return field::show;
  }

  private Consumer<String> file() {
    var field = new Field(box, SWT.NONE, setting.label(), entered);
    Controls.wide(field.control());
    Controls.link(
        box,
        "Browse…",
        () ->
            Chooser.current()
                .open(box.getShell(), setting.label(), FileType.ANY, session.folder())
                .ifPresent(file -> entered.accept(Relocation.reference(session.folder(), file))));
    return field::show;
  }

  /** A name from the model beside its range or distribution, which together read {@code a=0:1}. */
  private Consumer<String> range() {
    String[] parts = {"", ""};
    Runnable join =
        () ->
            entered.accept(
                parts[0].isEmpty() || parts[1].isEmpty() ? parts[0] : parts[0] + "=" + parts[1]);
    var name =
        new Picker(
            box,
            setting.label(),
            picked -> {
              parts[0] = picked;
              parts[1] = modelRange(picked).isPresent() ? "" : parts[1];
              join.run();
            });
    GridDataFactory.swtDefaults().hint(NAME_WIDTH, SWT.DEFAULT).applyTo(name.control());
    var span =
        new Field(
            box,
            SWT.NONE,
            setting.label() + " range",
            typed -> {
              parts[1] = typed;
              join.run();
            });
    Controls.wide(span.control());
    return text -> {
      String[] written = text.split("=", 2);
      parts[0] = written[0].strip();
      parts[1] = written.length > 1 ? written[1].strip() : text.isEmpty() ? parts[1] : "";
      name.show("", names(true), parts[0]);
      span.show(parts[1]);
      span.control().setMessage(modelRange(parts[0]).orElse("low:high"));
    };
  }

  private Optional<String> modelRange(String name) {
    return session
        .model()
        .state()
        .usable()
        .filter(model -> model.findParameter(name).isPresent())
        .flatMap(model -> ValueKind.PARAMETER.range(model, name))
        .map(range -> Numbers.brief(range.low()) + ":" + Numbers.brief(range.high()));
  }

  /** The model's controls, its other parameters, and then its states. */
  private List<String> names(boolean withStates) {
    Set<String> names = new LinkedHashSet<>();
    session
        .model()
        .state()
        .usable()
        .ifPresent(
            model -> {
              model.controls().forEach(index -> names.add(model.parameters().get(index).name()));
              names.addAll(model.parameterNames());
              names.addAll(withStates ? model.stateNames() : List.of());
            });
    return List.copyOf(names);
  }
}
