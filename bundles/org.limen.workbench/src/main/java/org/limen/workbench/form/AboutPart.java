package org.limen.workbench.form;

import java.util.List;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Shell;
import org.limen.catalog.Entry;
import org.limen.scenario.file.Scenario;
import org.limen.workbench.files.Origin;
import org.limen.workbench.session.Derivation;
import org.limen.workbench.session.ModelState;
import org.limen.workbench.session.Session;
import org.limen.workbench.widgets.Chooser;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Field;
import org.limen.workbench.widgets.FileType;
import org.limen.workbench.widgets.Picker;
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
    Composite grid = Controls.grid(body, 2);
    Controls.label(grid, "Model");
    var model = new Picker(grid, "Model", this::pickModel);
    Controls.wide(model.control());
    Controls.label(grid, "");
    Controls.link(grid, "Use a model file…", () -> browse(body.getShell()));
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
          List<String> installed =
              session.desk().catalog().models().stream().map(Entry::name).toList();
          model.show("No model", installed, scenario.model().orElse(""));
          title.show(scenario.title());
          words.show(scenario.description().strip().replaceAll("\\s*\\n\\s*", " "));
          label.show(scenario.label());
        };
    display.run();
  }

  private void pickModel(String name) {
    if (name.isEmpty()) {
      session.edit(editor -> editor.model("").bundle(""));
    } else if (session.desk().catalog().findModel(name).isPresent()) {
      use(new Origin.InstalledModel(name));
    }
  }

  private void browse(Shell shell) {
    Chooser.current()
        .open(shell, "Choose the model", FileType.MODEL_OR_SBML, session.folder())
        .ifPresent(file -> use(session.desk().originOf(file)));
  }

  private void use(Origin model) {
    session.edit(editor -> Derivation.nameModel(editor, session.desk(), model, session.folder()));
  }
}
