package org.limen.workbench.commands;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.limen.catalog.ModelBundle;
import org.limen.workbench.session.Desk;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Dialogs;
import org.limen.workbench.widgets.FormDialog;
import org.limen.workbench.widgets.Icon;

/** Lists the bundles, and installs, updates and removes the user's own. */
final class BundlesDialog extends FormDialog {
  private static final List<String> HEADINGS = List.of("Bundle", "Version", "Holds");

  private final Desk desk = Desk.get();
  private Table table;
  private Button remove;

  BundlesDialog(Shell parent) {
    super(
        parent,
        "Bundles",
        "A bundle holds models and examples. To update one, install its newer version.",
        "");
  }

  @Override
  protected void fill(Composite body) {
    table = list(body, SWT.SINGLE, "Bundles", 190, 70, 250);
    table.setHeaderVisible(true);
    for (int i = 0; i < HEADINGS.size(); i++) {
      table.getColumn(i).setText(HEADINGS.get(i));
    }
    Composite buttons = Controls.grid(body, 3);
    Controls.button(buttons, "Install…", () -> Installing.choose(getShell()));
    remove = Controls.button(buttons, "Remove", () -> removable().ifPresent(this::remove));
    Controls.button(buttons, "Pack a Folder…", () -> new PackDialog(getShell()).open());
    table.addListener(SWT.Selection, event -> remove.setEnabled(removable().isPresent()));
    Label problems = Controls.fault(body);
    desk.libraryChanged()
        .follow(
            table,
            () -> {
              show(desk.catalog().bundles());
              Controls.showText(
                  problems,
                  Stream.concat(
                          desk.catalog().problems().stream(),
                          desk.library().analyses().problems().stream())
                      .collect(Collectors.joining("\n")));
            });
  }

  private void show(List<ModelBundle> bundles) {
    if (Stream.of(table.getItems()).map(TableItem::getData).toList().equals(bundles)) {
      return;
    }
    table.removeAll();
    for (ModelBundle bundle : bundles) {
      var item = new TableItem(table, SWT.NONE);
      String holds = Installing.contents(bundle) + (bundle.holdsCode() ? ", and code" : "");
      item.setText(
          new String[] {bundle.title(), bundle.builtIn() ? "built in" : bundle.version(), holds});
      item.setImage(Icon.BUNDLE.image());
      item.setData(bundle);
    }
    remove.setEnabled(false);
  }

  private Optional<ModelBundle> removable() {
    return Stream.of(table.getSelection())
        .map(item -> (ModelBundle) item.getData())
        .filter(bundle -> !bundle.builtIn())
        .findFirst();
  }

  private void remove(ModelBundle bundle) {
    String question =
        "Remove "
            + bundle.title()
            + "? Scenarios of its models will not run until it is installed again.";
    if (Dialogs.confirm(getShell(), "Remove Bundle", question, "Remove")) {
      Dialogs.attempt(
          getShell(),
          "Cannot remove " + bundle.title(),
          () -> Installing.installer().uninstall(bundle.id()));
      desk.rereadLibrary();
    }
  }
}
