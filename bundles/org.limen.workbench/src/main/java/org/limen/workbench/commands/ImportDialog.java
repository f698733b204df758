package org.limen.workbench.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.limen.exchange.printed.Suggested;
import org.limen.model.Model;
import org.limen.model.State;
import org.limen.model.text.ModelParser;
import org.limen.scenario.file.Scenario;
import org.limen.scenario.run.Library;
import org.limen.scenario.run.ModelSource;
import org.limen.workbench.files.Origin;
import org.limen.workbench.session.Desk;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Dialogs;
import org.limen.workbench.widgets.FileType;
import org.limen.workbench.widgets.FormDialog;

/**
 * Turns a file of another format into a model of the user's own, with the infected compartments
 * they pick.
 */
final class ImportDialog extends FormDialog {
  private final ModelSource source;
  private final Model model;
  private final List<String> infected;
  private Table states;
  private Text name;

  private ImportDialog(Shell parent, ModelSource source, Model model) {
    super(
        parent,
        FileType.SBML.matches(source.file())
            ? "Import SBML"
            : "Import " + source.file().getFileName(),
        "Tick the compartments that carry the infection, to get R0 at once. You can change them later in the model's text.",
        "Import");
    this.source = source;
    this.model = model;
    infected =
        model
            .invasion()
            .map(known -> known.states().stream().map(model.stateNames()::get).toList())
            .orElseGet(() -> Suggested.infected(model));
  }

  static void run(Shell shell, Path file) {
    Library library = Desk.get().library();
    Scenario naming = Scenario.of(Optional.of(file.toAbsolutePath().toString()));
    Dialogs.attempt(
        shell,
        "Cannot import " + file.getFileName(),
        () ->
            Dialogs.waitFor(
                    "Reading " + file.getFileName(),
                    progress -> {
                      ModelSource source = library.source(naming, Path.of("")).orElseThrow();
                      return new ImportDialog(
                          shell, source, ModelParser.parse(source.text(), source.name()));
                    })
                .open());
  }

  @Override
  protected void fill(Composite body) {
    states = list(body, SWT.CHECK, "Infected compartments", 170, 320);
    for (State state : model.states()) {
      new TableItem(states, SWT.NONE).setText(new String[] {state.name(), state.description()});
    }
    infected.forEach(state -> states.getItem(model.stateIndex(state)).setChecked(true));
    Controls.showText(
        Controls.note(body, ""), Controls.clipped(String.join("\n", source.notes()), 500));
    name =
        text(
            Controls.grid(body, 2),
            "Name",
            NewModelDialog.freeName(new Origin.OnDisk(source.file()).stem()));
  }

  @Override
  protected void act() {
    List<String> ticked =
        Stream.of(states.getItems())
            .filter(TableItem::getChecked)
            .map(item -> item.getText(0))
            .toList();
    NewModelDialog.createModel(name.getText(), source.textWithInfected(ticked));
  }
}
