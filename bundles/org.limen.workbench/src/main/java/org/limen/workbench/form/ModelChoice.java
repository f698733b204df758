package org.limen.workbench.form;

import java.util.List;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Shell;
import org.limen.catalog.Entry;
import org.limen.workbench.files.Origin;
import org.limen.workbench.session.Derivation;
import org.limen.workbench.session.Session;
import org.limen.workbench.widgets.Chooser;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.FileType;
import org.limen.workbench.widgets.Picker;

/** Chooses a scenario's model: an installed one from a list, or a file. */
final class ModelChoice {
  private final Session session;
  private final Picker picker;

  ModelChoice(Composite parent, Session session) {
    this.session = session;
    Composite row = Controls.grid(parent, 3);
    Controls.label(row, "Model");
    picker = new Picker(row, "Model", this::pick);
    Controls.wide(picker.control());
    Controls.named(
        Controls.link(row, "File…", () -> browse(parent.getShell())), "Use a model file");
  }

  void update() {
    List<String> installed = session.desk().catalog().models().stream().map(Entry::name).toList();
    picker.show("No model", installed, session.scenario().model().orElse(""));
  }

  private void pick(String name) {
    if (name.isEmpty()) {
      session.edit(editor -> editor.model("").bundle(""));
    } else if (session.desk().catalog().findModel(name).isPresent()) {
      use(new Origin.InstalledModel(name));
    }
  }

  private void browse(Shell shell) {
    Chooser.current()
        .open(shell, "Choose the model", FileType.ANY_MODEL, session.folder())
        .ifPresent(file -> use(session.desk().originOf(file)));
  }

  private void use(Origin model) {
    session.edit(editor -> Derivation.nameModel(editor, session.desk(), model, session.folder()));
  }
}
