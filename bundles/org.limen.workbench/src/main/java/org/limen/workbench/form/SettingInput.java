package org.limen.workbench.form;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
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

  private final Composite box;
  private final Session session;
  private final Setting<?> setting;
  private final Choices choices;
  private final Consumer<String> entered;
  private final Consumer<String> display;

  SettingInput(
      Composite parent,
      Session session,
      Setting<?> setting,
      Choices choices,
      Consumer<String> entered) {
    this.choices = choices;
    this.session = session;
    this.setting = setting;
    this.entered = entered;
    box = Controls.grid(parent, 2);
    display =
        switch (setting.kind()) {
          case FLAG -> flag();
          case CHOICE -> choice(setting.choices());
          case PARAMETER -> parameter();
          case RANGE -> new RangeInput(box, setting, choices, entered)::show;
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

  private Consumer<String> parameter() {
    var picker = new Picker(box, setting.label(), entered);
    picker.setWords(choices::caption);
    Controls.spanning(Controls.wide(picker.control()), 2);
    return text -> picker.show(defaultText().orElse(""), choices.names(), text);
  }

  private Consumer<String> text() {
    var field = new Field(box, SWT.NONE, setting.label(), entered);
    boolean suggests = !choices.suggestions().isEmpty();
    Controls.spanning(Controls.wide(field.control()), suggests ? 1 : 2);
    if (suggests) {
      Controls.menuButton(
          box,
          "Suggestions for " + setting.label(),
          menu ->
              choices
                  .suggestions()
                  .forEach(text -> Controls.item(menu, text, () -> entered.accept(text))));
    }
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
}
