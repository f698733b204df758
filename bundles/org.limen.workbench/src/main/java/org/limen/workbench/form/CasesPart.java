package org.limen.workbench.form;

import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Shell;
import org.limen.workbench.session.Relocation;
import org.limen.workbench.session.Session;
import org.limen.workbench.widgets.Chooser;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Field;
import org.limen.workbench.widgets.FileType;
import org.limen.workbench.widgets.Section;

/** The file of case counts, any choice that it needs, and the model to set beside it. */
final class CasesPart {
  private final Session session;
  private final Section section;
  private Optional<Field> file = Optional.empty();
  private GuessList questions;
  private ModelChoice model;

  CasesPart(Composite parent, Session session) {
    this.session = session;
    section = new Section(parent, "Case counts", this::fill);
  }

  void update() {
    var reading = new Reading(session);
    if (Controls.show(section.control(), reading.isNeeded())
        || reading.isNeeded() && file.isEmpty()) {
      section.setOpen(reading.isNeeded());
    }
    if (reading.isNeeded()) {
      model.update();
      file.orElseThrow().show(session.scenario().cases().orElse(""));
      reading
          .guesses()
          .ifPresent(
              all ->
                  questions.show(all.stream().filter(guess -> guess.value().isEmpty()).toList()));
    }
  }

  private void fill(Composite body) {
    Composite line = Controls.grid(body, 2);
    file =
        Optional.of(
            new Field(
                line, SWT.NONE, "Case file", text -> session.edit(editor -> editor.cases(text))));
    Controls.wide(file.get().control()).setMessage("A CSV, TSV or Excel file");
    Controls.link(line, "Browse…", () -> browse(body.getShell()));
    questions = new GuessList(body, session);
    model = new ModelChoice(body, session);
  }

  private void browse(Shell shell) {
    Chooser.current()
        .open(shell, "Choose the case counts", FileType.CASES, session.folder())
        .ifPresent(
            path ->
                session.edit(editor -> editor.cases(Relocation.reference(session.folder(), path))));
  }
}
