package org.limen.workbench.form;

import org.eclipse.swt.widgets.Composite;
import org.limen.scenario.file.Scenario;
import org.limen.workbench.session.ModelState;
import org.limen.workbench.session.Session;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Field;
import org.limen.workbench.widgets.Section;

/** The scenario's own words, and the choice of its model. */
final class AboutPart {
  private final Session session;
  private final Section section;
  private Runnable display = () -> {};
  private boolean openedForModel;

  AboutPart(Composite parent, Session session) {
    this.session = session;
    section = new Section(parent, "Model and title", this::fill);
  }

  void update() {
    section.setSummary(Controls.clipped(session.scenario().model().orElse("no model"), 22));
    if (session.model().state() instanceof ModelState.Missing && !openedForModel) {
      openedForModel = true;
      section.setOpen(true);
    }
    display.run();
  }

  private void fill(Composite body) {
    var model = new ModelChoice(body, session);
    Composite grid = Controls.grid(body, 2);
    Field title = Field.labelled(grid, "Title", text -> session.edit(editor -> editor.title(text)));
    Field words =
        Field.labelled(
            grid, "Description", text -> session.edit(editor -> editor.description(text)));
    Field label =
        Field.labelled(grid, "Legend name", text -> session.edit(editor -> editor.label(text)));
    label.control().setToolTipText("What the scenario's own values are called beside its variants");
    display =
        () -> {
          Scenario scenario = session.scenario();
          model.update();
          title.show(scenario.title());
          words.show(scenario.description().strip().replaceAll("\\s*\\n\\s*", " "));
          label.show(scenario.label());
        };
    display.run();
  }
}
