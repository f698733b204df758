package org.limen.workbench.form;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.swt.widgets.Composite;
import org.limen.scenario.Setting;
import org.limen.workbench.session.Session;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Section;

/** How the case file was read and why, with a way to correct each guess. */
final class ReadingPart {
  private final Session session;
  private final Section section;
  private final List<Runnable> rows = new ArrayList<>();
  private boolean opened;

  ReadingPart(Composite parent, Session session) {
    this.session = session;
    section = new Section(parent, "How the file was read", this::fill);
  }

  void update() {
    boolean needed = new Reading(session).isNeeded();
    Controls.show(section.control(), needed);
    if (needed && !opened && session.scenario().model().isEmpty()) {
      opened = true;
      section.setOpen(true);
    }
    if (needed) {
      rows.forEach(Runnable::run);
    }
  }

  private void fill(Composite body) {
    var guesses = new GuessList(body, session);
    rows.add(
        () ->
            new Reading(session)
                .guesses()
                .ifPresent(
                    all ->
                        guesses.show(
                            all.stream().filter(guess -> !guess.value().isEmpty()).toList())));
    new Section(body, "All reading options", this::fillOptions);
    rows.forEach(Runnable::run);
  }

  private void fillOptions(Composite body) {
    var reading = new Reading(session);
    for (Setting<?> setting : reading.settings()) {
      String name = setting.name();
      var row = new SettingRow(body, session, setting, texts -> reading.correct(name, texts));
      row.explain(setting.help());
      rows.add(() -> row.show(Map.of(name, reading.chosen(name))));
    }
    rows.forEach(Runnable::run);
  }
}
