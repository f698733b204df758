package org.limen.workbench.commands;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.limen.editor.ModelTemplates;
import org.limen.editor.ModelTemplates.Template;
import org.limen.model.AtomicFiles;
import org.limen.model.InputException;
import org.limen.workbench.editors.Tabs;
import org.limen.workbench.files.MyFiles;
import org.limen.workbench.files.Origin;
import org.limen.workbench.paste.PasteDialog;
import org.limen.workbench.session.Desk;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.FormDialog;
import org.limen.workbench.widgets.Icon;

/** Makes a model file from a template, and opens it. */
final class NewModelDialog extends FormDialog {
  static final String USUAL_NAME = "my-model";

  private final List<Template> templates = ModelTemplates.all();
  private Table choice;
  private Text name;

  NewModelDialog(Shell parent) {
    super(
        parent,
        "New Model",
        "Start from the template nearest to your paper, or paste the paper's own equations.",
        "Create");
  }

  @Override
  protected void fill(Composite body) {
    choice = list(body, SWT.SINGLE, "Template");
    for (Template template : templates) {
      var item = new TableItem(choice, SWT.NONE);
      item.setText(template.title());
      item.setImage(Icon.MODEL.image());
    }
    choice.select(0);
    Label description = Controls.note(body, templates.getFirst().description());
    GridDataFactory.fillDefaults().hint(40, convertHeightInCharsToPixels(2)).applyTo(description);
    choice.addListener(
        SWT.Selection, event -> Controls.setText(description, chosen().description()));
    choice.addListener(SWT.DefaultSelection, event -> okPressed());
    Controls.button(Controls.grid(body, 1), "Paste from a Paper…", this::paste);
    name = text(Controls.grid(body, 2), "Name", freeName(USUAL_NAME));
    Controls.note(body, "It is kept in " + Desk.get().myFiles().folder() + ".");
  }

  @Override
  protected void act() {
    createModel(name.getText(), chosen().text());
  }

  /** A name for a new model that no file of the user's has. */
  static String freeName(String wanted) {
    return new Origin.OnDisk(MyFiles.unused(Desk.get().myFiles().folder(), wanted + Origin.MODEL))
        .stem();
  }

  /** Makes a model of a printed text, which may be empty for the user to paste. */
  static void fromPaper(String printed, String wanted) {
    PasteDialog.forNewModel(Tabs.shell(), printed, freeName(wanted), NewModelDialog::createModel);
  }

  private void paste() {
    String wanted = name.getText();
    cancelPressed();
    Desk.get().background().onUi(() -> fromPaper("", wanted));
  }

  /** Writes a model into the user's files under a name that is not taken, and opens it. */
  static void createModel(String typedName, String text) {
    Desk desk = Desk.get();
    Path file =
        desk.myFiles()
            .made()
            .resolve(
                MyFiles.safeStem(typedName.strip().replaceFirst("\\.model$", "")) + Origin.MODEL);
    if (Files.exists(file)) {
      throw new InputException("You already have " + file.getFileName() + ". Choose another name.");
    }
    AtomicFiles.write(file, text);
    desk.background().onUi(() -> Tabs.open(new Origin.OnDisk(file)));
  }

  private Template chosen() {
    return templates.get(Math.max(0, choice.getSelectionIndex()));
  }
}
