package org.limen.workbench.commands;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.limen.catalog.Packer;
import org.limen.model.InputException;
import org.limen.scenario.run.BundledScenarios;
import org.limen.workbench.session.Desk;
import org.limen.workbench.session.Relocation;
import org.limen.workbench.widgets.Chooser;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Dialogs;
import org.limen.workbench.widgets.FileType;
import org.limen.workbench.widgets.FormDialog;

/** Packs a folder of models and scenarios into a bundle that others can install. */
final class PackDialog extends FormDialog {
  private Text folder;
  private Text title;
  private Text id;
  private Text version;

  PackDialog(Shell parent) {
    super(
        parent,
        "Pack a Bundle",
        "Packs the saved models, scenarios and data of a folder into one file for others to install.",
        "Pack…");
  }

  @Override
  protected void fill(Composite body) {
    Composite grid = Controls.grid(body, 3);
    folder = text(grid, "Folder", "");
    Controls.button(grid, "Browse…", this::browse);
    title = Controls.spanning(text(grid, "Title", ""), 2);
    id = Controls.spanning(text(grid, "Id", ""), 2);
    version = Controls.spanning(text(grid, "Version", ""), 2);
    Controls.note(
        body,
        "The title is shown in the library. Keep the id, and raise the version, when you send an update.");
    folder.addListener(
        SWT.Modify, event -> source().filter(Files::isDirectory).ifPresent(this::suggest));
    folder.setText(Opening.startFolder().toString());
  }

  @Override
  protected void act() {
    Path source =
        source()
            .filter(Files::isDirectory)
            .orElseThrow(() -> new InputException("Choose a folder that exists."));
    var label =
        new Packer.Label(id.getText().strip(), title.getText().strip(), version.getText().strip());
    Path jar =
        Chooser.current()
            .save(
                getShell(),
                "Save the Bundle",
                FileType.BUNDLE,
                source.resolveSibling(label.fileName()))
            .orElseThrow(CancellationException::new);
    var check = new BundledScenarios(Desk.get().catalog());
    Packer.Packed packed =
        Dialogs.waitFor("Packing", progress -> Packer.pack(source, label, jar, check));
    String leftOut =
        packed.leftOut().isEmpty()
            ? ""
            : "\n\nLeft out for being code: " + String.join(", ", packed.leftOut());
    Dialogs.inform(
        getShell(),
        "Bundle Packed",
        jar + " holds " + Installing.counted(packed.files().size(), "file") + "." + leftOut);
  }

  private Optional<Path> source() {
    return Relocation.file(Path.of(""), folder.getText().strip())
        .filter(any -> !folder.getText().isBlank());
  }

  private void browse() {
    Chooser.current()
        .folder(getShell(), "Folder to Pack", source().orElseGet(Opening::startFolder))
        .ifPresent(chosen -> folder.setText(chosen.toString()));
  }

  private void suggest(Path source) {
    Packer.Label label = Packer.Label.forFolder(source);
    title.setText(label.title());
    id.setText(label.id());
    version.setText(label.version());
  }
}
