package org.limen.workbench.commands;

import java.util.Map;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.limen.model.InputException;
import org.limen.workbench.editors.Tabs;
import org.limen.workbench.files.Origin;
import org.limen.workbench.session.Derivation;
import org.limen.workbench.session.Desk;
import org.limen.workbench.widgets.FormDialog;
import org.limen.workbench.widgets.Icon;

/** Asks which model a new scenario is of, and opens the scenario. */
final class NewScenarioDialog extends FormDialog {
  private final Map<Origin, String> models;
  private Table choice;

  NewScenarioDialog(Shell parent, Map<Origin, String> models) {
    super(
        parent,
        "New Scenario",
        "A scenario holds your values, variants and analyses for one model.",
        "Create");
    this.models = models;
  }

  @Override
  protected void fill(Composite body) {
    choice = list(body, SWT.SINGLE, "Model", 210, 300);
    models.forEach(
        (origin, description) -> {
          var item = new TableItem(choice, SWT.NONE);
          item.setText(new String[] {origin.stem(), description});
          item.setImage(Icon.MODEL.image());
          item.setData(origin);
        });
    choice.select(0);
    choice.addListener(SWT.DefaultSelection, event -> okPressed());
  }

  @Override
  protected void act() {
    if (choice.getSelectionCount() == 0) {
      throw new InputException("Choose a model.");
    }
    Desk desk = Desk.get();
    Origin scenario = Derivation.ofModel(desk, (Origin) choice.getSelection()[0].getData());
    desk.background().onUi(() -> Tabs.open(scenario));
  }
}
