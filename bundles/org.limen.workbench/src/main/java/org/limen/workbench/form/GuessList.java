package org.limen.workbench.form;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.limen.scenario.Guess;
import org.limen.scenario.Setting;
import org.limen.workbench.session.Session;
import org.limen.workbench.session.Wording;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Fonts;
import org.limen.workbench.widgets.Page;
import org.limen.workbench.widgets.Picker;

/** Guesses about a case file, each with its reason and a list of what else it could be. */
final class GuessList {
  private static final int LABEL_WIDTH = 104;

  private final Reading reading;
  private final Composite list;
  private List<Guess> shown = List.of();

  GuessList(Composite parent, Session session) {
    reading = new Reading(session);
    list = Controls.grid(parent, 1);
    Controls.show(list, false);
  }

  void show(List<Guess> guesses) {
    if (!guesses.equals(shown)) {
      shown = guesses;
      Controls.disposeChildren(list);
      for (Guess guess : guesses) {
        reading.settings().stream()
            .filter(setting -> setting.name().equals(guess.setting()))
            .forEach(setting -> add(setting, guess));
      }
      Controls.show(list, !guesses.isEmpty());
      Page.reflow(list);
    }
  }

  private void add(Setting<?> setting, Guess guess) {
    Composite row = Controls.grid(list, 2);
    GridLayoutFactory.fillDefaults().numColumns(2).spacing(8, 2).applyTo(row);
    GridDataFactory.swtDefaults()
        .hint(LABEL_WIDTH, SWT.DEFAULT)
        .applyTo(Controls.paragraph(row, setting.label()));
    List<String> choices = guess.alternatives();
    var picker = new Picker(row, setting.label(), text -> pick(setting, guess, text));
    Controls.wide(picker.control());
    picker.show(guess.value().isEmpty() ? "Choose…" : "Let Limen guess", choices, guess.value());
    Label reason = Controls.spanning(Controls.note(row, Wording.opening(guess.reason())), 2);
    reason.setFont(Fonts.small());
    Controls.setTip(reason, guess.reason());
  }

  /** In a list such as {@code where}, the pick takes the place of the entry for the same column. */
  private void pick(Setting<?> setting, Guess guess, String text) {
    List<String> texts =
        new ArrayList<>(setting.usage().repeatable() ? reading.chosen(setting.name()) : List.of());
    String column = text.substring(0, text.indexOf('=') + 1);
    texts.removeIf(old -> old.equals(guess.value()) || !column.isEmpty() && old.startsWith(column));
    texts.add(text);
    reading.correct(setting.name(), texts);
  }
}
