package org.limen.workbench.form;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.text.Assignment;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;
import org.limen.workbench.session.Session;
import org.limen.workbench.widgets.Choice;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Fonts;
import org.limen.workbench.widgets.Links;
import org.limen.workbench.widgets.Page;

/** The label, the inputs and the error line of one setting. */
final class SettingRow {
  private static final int LABEL_WIDTH = 120;

  private final Session session;
  private final Setting<?> setting;
  private final Consumer<List<String>> changed;
  private final Choices choices;
  private final Links more;
  private final Composite list;
  private final Label fault;
  private final List<SettingInput> inputs = new ArrayList<>();
  private List<String> texts = List.of();
  private boolean blankAdded;

  SettingRow(
      Composite parent, Session session, Setting<?> setting, Consumer<List<String>> changed) {
    this.session = session;
    this.setting = setting;
    this.changed = changed;
    Composite grid = Controls.grid(parent, 2);
    GridLayoutFactory.fillDefaults().numColumns(2).spacing(8, 3).applyTo(grid);
    boolean wide = SettingInput.isWide(setting);
    if (setting.kind() != Setting.Kind.FLAG) {
      Label label = Controls.paragraph(grid, setting.label());
      if (!wide) {
        GridDataFactory.swtDefaults().hint(LABEL_WIDTH, SWT.DEFAULT).applyTo(label);
      }
    }

    list = Controls.spanning(Controls.grid(grid, 1), wide ? 2 : 1);
    GridLayoutFactory.fillDefaults()
        .spacing(0, setting.kind() == Setting.Kind.RANGE ? 14 : 6)
        .applyTo(list);
    choices = new Choices(setting, session);
    more = new Links(grid);
    Controls.spanning(more.control(), 2);
    fault = Controls.spanning(Controls.fault(grid), 2);
  }

  /** Adds a few words of help under the inputs. */
  void explain(String help) {
    Label note =
        Controls.spanning(
            Controls.note(
                list.getParent(),
                setting.kind() == Setting.Kind.RANGE ? withoutSyntax(help) : help),
            2);
    note.setFont(Fonts.small());
  }

  /** The help without its examples of what to type, for a setting that is picked. */
  private static String withoutSyntax(String help) {
    return Stream.of(help.split("(?<=\\.) (?=[\\p{Lu}±])"))
        .filter(sentence -> !sentence.startsWith("±"))
        .map(sentence -> sentence.replaceFirst("[,:;] (such as|as|as in) \\S*=.*", "."))
        .collect(Collectors.joining(" "));
  }

  /** Why a setting cannot be read as it is written, in the words of the form. */
  static Optional<String> faultOf(
      Setting<?> setting, Map<String, List<String>> settings, Session session) {
    if (session.values().isEmpty() && session.scenario().model().isPresent()) {
      return Optional.empty();
    }
    if (settings.getOrDefault(setting.name(), List.of()).isEmpty()) {
      return Optional.of("This is needed.").filter(any -> setting.usage().required());
    }
    try {
      new Request(session.values(), Optional.empty(), settings, session.folder()).all(setting);
      return Optional.empty();
    } catch (AnalysisException e) {
      return Optional.of(e.getMessage());
    } catch (InputException e) {
      return Optional.of(ValueRow.briefly(e).replace(setting.option() + " ", ""));
    }
  }

  void show(Map<String, List<String>> settings) {
    List<String> given = settings.getOrDefault(setting.name(), List.of());
    boolean listed = setting.usage().repeatable() && setting.kind() == Setting.Kind.RANGE;
    List<String> written =
        listed ? given.stream().flatMap(text -> Assignment.split(text).stream()).toList() : given;
    blankAdded &= written.equals(texts);
    texts = written;
    showInputs();
    Controls.showText(fault, faultOf(setting, settings, session).orElse(""));
  }

  private void addBlank() {
    blankAdded = true;
    showInputs();
  }

  private void showInputs() {
    int count = Math.max(1, texts.size() + (blankAdded ? 1 : 0));
    while (inputs.size() > count) {
      inputs.removeLast().dispose();
      Page.reflow(list);
    }
    while (inputs.size() < count) {
      int position = inputs.size();
      inputs.add(
          new SettingInput(list, session, setting, choices, text -> entered(position, text)));
      Page.reflow(list);
    }
    for (int i = 0; i < count; i++) {
      inputs.get(i).show(i < texts.size() ? texts.get(i) : "");
    }
    List<Choice> links = new ArrayList<>();
    if (count == texts.size() && count < setting.most()) {
      links.add(new Choice("Add another", this::addBlank));
    }
    List<String> everything = List.of("±" + Spread.USUAL_DOUBT);
    if (!texts.equals(everything) && choices.takesEverything()) {
      links.add(
          new Choice(everything.getFirst() + " on everything", () -> changed.accept(everything)));
    }
    more.show(links);
  }

  private void entered(int position, String text) {
    List<String> next = new ArrayList<>(texts);
    if (position < next.size()) {
      next.set(position, text);
    } else {
      next.add(text);
    }
    changed.accept(next);
  }
}
