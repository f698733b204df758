package org.limen.workbench.commands;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.limen.catalog.Catalog;
import org.limen.catalog.Packer;
import org.limen.model.InputException;
import org.limen.scenario.run.BundledScenarios;
import org.limen.scenario.save.Inputs;
import org.limen.scenario.save.Parcel;
import org.limen.scenario.save.Target;
import org.limen.workbench.files.MyFiles;
import org.limen.workbench.files.Origin;
import org.limen.workbench.session.Desk;
import org.limen.workbench.session.Relocation;
import org.limen.workbench.widgets.Chooser;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Dialogs;
import org.limen.workbench.widgets.FileType;
import org.limen.workbench.widgets.FormDialog;

/** Packs the models, scenarios and data that the user ticks into a bundle for others to install. */
final class PackDialog extends FormDialog {
  private final Catalog catalog = Desk.get().catalog();
  private Text folder;
  private PackList files;
  private Label unreadable;
  private Text title;
  private Text id;
  private Text version;
  private String suggestedTitle = "";
  private String suggestedId = "";

  PackDialog(Shell parent) {
    super(
        parent,
        "Pack a Bundle",
        "Packs the saved files that you tick into one file for others to install. Whoever gets it can read the data in it.",
        "Pack…");
  }

  @Override
  protected void fill(Composite body) {
    Composite top = Controls.grid(body, 3);
    folder = text(top, "Folder", Opening.startFolder().toString());
    Controls.button(top, "Browse…", this::browse);
    files = new PackList(list(body, SWT.CHECK, "Files to pack", 310, 200), this::suggestTitle);
    unreadable = Controls.fault(body);
    Composite ticks = Controls.grid(body, 2);
    Controls.link(ticks, "Tick all", () -> files.tickAll(true));
    Controls.link(ticks, "Tick none", () -> files.tickAll(false));
    Composite grid = Controls.grid(body, 2);
    title = text(grid, "Title", "");
    id = text(grid, "Id", "");
    version = text(grid, "Version", "1.0.0");
    Controls.note(
        body,
        "The title is shown in the library. Keep the id, and raise the version, when you send an update.");
    title.addListener(SWT.Modify, event -> suggestId());
    folder.addListener(SWT.FocusOut, event -> folder.getDisplay().asyncExec(this::listFolder));
    listFolder();
  }

  @Override
  protected void act() {
    Path source = source().orElseThrow(() -> new InputException("Choose a folder that exists."));
    if (!source.equals(files.folder())) {
      listFolder();
      throw new InputException("These are the files of that folder. Tick those to pack.");
    }
    List<Path> ticked = files.ticked();
    var label =
        new Packer.Label(id.getText().strip(), title.getText().strip(), version.getText().strip());
    var check = new BundledScenarios(catalog);
    Packer.Packed packed =
        Dialogs.waitFor(
            "Packing", progress -> Packer.pack(Parcel.items(source, ticked), label, check));
    Path jar =
        Chooser.current()
            .save(
                getShell(),
                "Save the Bundle",
                FileType.BUNDLE,
                source.resolveSibling(label.fileName()))
            .orElseThrow(CancellationException::new);
    Optional<String> backup =
        Dialogs.waitFor(
            "Saving",
            progress -> Parcel.save(packed, Target.of("", jar, new Inputs(ticked), catalog)));
    Dialogs.inform(
        getShell(),
        "Bundle Packed",
        jar
            + " holds "
            + Installing.counted(packed.files().size(), "file")
            + "."
            + backup.map(note -> "\n\n" + note).orElse(""));
  }

  private Optional<Path> source() {
    return Relocation.file(Path.of(""), folder.getText().strip())
        .filter(path -> !folder.getText().isBlank() && Files.isDirectory(path));
  }

  private void browse() {
    Chooser.current()
        .folder(getShell(), "Folder to Pack", source().orElseGet(Opening::startFolder))
        .ifPresent(chosen -> folder.setText(chosen.toString()));
    listFolder();
  }

  private void listFolder() {
    if (folder.isDisposed() || source().filter(path -> !path.equals(files.folder())).isEmpty()) {
      return;
    }
    Path source = source().orElseThrow();
    try {
      files.show(Dialogs.waitFor("Listing the folder", progress -> PackList.Offer.of(source)));
      Controls.showText(unreadable, "");
      suggestTitle();
    } catch (InputException | CancellationException e) {
      Controls.showText(unreadable, "The folder was not listed. " + e.getMessage());
    }
  }

  /** The folder's name, or a ticked file's where the folder is the one that everybody has. */
  private void suggestTitle() {
    Packer.Label ofFolder = Packer.Label.forFolder(files.folder());
    Optional<String> ofFile =
        files.ticked().stream()
            .filter(MyFiles::isModelOrScenario)
            .map(file -> new Origin.OnDisk(file).stem())
            .findFirst();
    if (title.getText().equals(suggestedTitle)) {
      suggestedTitle = ofFile.filter(any -> ofFolder.isCommon()).orElse(ofFolder.title());
      title.setText(suggestedTitle);
    }
  }

  private void suggestId() {
    if (id.getText().equals(suggestedId)) {
      suggestedId =
          Packer.Label.forTitle(title.getText().strip()).madeOwn(files.folder(), catalog).id();
      id.setText(suggestedId);
    }
  }
}
