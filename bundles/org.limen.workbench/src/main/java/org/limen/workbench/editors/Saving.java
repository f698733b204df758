package org.limen.workbench.editors;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.eclipse.swt.widgets.Shell;
import org.limen.model.InputException;
import org.limen.scenario.run.Library;
import org.limen.workbench.files.MyFiles;
import org.limen.workbench.files.Origin;
import org.limen.workbench.files.Remembered;
import org.limen.workbench.files.TextBuffer;
import org.limen.workbench.session.Desk;
import org.limen.workbench.session.Relocation;
import org.limen.workbench.session.Session;
import org.limen.workbench.widgets.Chooser;
import org.limen.workbench.widgets.Dialogs;
import org.limen.workbench.widgets.Field;
import org.limen.workbench.widgets.FileType;

/** Saves a session's texts. A failure is shown, and leaves the file and the edits as they were. */
final class Saving {
  private final Session session;
  private final Desk desk;
  private final Shell shell;
  private final Consumer<String> tell;

  Saving(Session session, Shell shell, Consumer<String> tell) {
    this.session = session;
    this.shell = shell;
    this.tell = tell;
    desk = session.desk();
  }

  /** Saves in place. A text with no file of its own goes to My files. */
  boolean save() {
    Field.commitFocused(shell.getDisplay());
    TextBuffer own = session.buffer();
    if (!saveModels()) {
      return false;
    }
    if (own.origin().path().isPresent()) {
      return !own.isDirty() || saveInPlace(own);
    }
    return !own.isDirty()
        || attempt(
            own, () -> saveTo(MyFiles.unused(desk.myFiles().made(), own.origin().fileName())));
  }

  void saveAs() {
    Field.commitFocused(shell.getDisplay());
    Origin origin = session.buffer().origin();
    attempt(
        session.buffer(),
        () -> {
          Path suggested =
              origin.path().orElseGet(() -> desk.myFiles().made().resolve(origin.fileName()));
          Chooser.current()
              .save(
                  shell,
                  "Save As",
                  origin.isModel() ? FileType.MODEL : FileType.SCENARIO,
                  suggested)
              .filter(file -> saveModels())
              .ifPresent(this::saveTo);
        });
  }

  private boolean saveModels() {
    return session.model().unsaved().stream().allMatch(this::saveInPlace);
  }

  private boolean saveInPlace(TextBuffer buffer) {
    buffer.checkDisk();
    String name = buffer.origin().fileName();
    if (buffer.disk() == TextBuffer.Disk.CHANGED
        && !Dialogs.confirm(
            shell,
            "Save",
            "Another program has changed " + name + ". Replace that version with yours?",
            "Replace")) {
      return false;
    }
    return attempt(
        buffer,
        () -> {
          Path file =
              buffer.origin().path().orElseGet(() -> MyFiles.unused(desk.myFiles().made(), name));
          desk.buffers().save(buffer, file, buffer.text());
        });
  }

  private void saveTo(Path file) {
    if (desk.catalog().bundleHolding(file).isPresent()) {
      throw new InputException("That folder belongs to an installed bundle. Choose another.");
    }
    TextBuffer buffer = session.buffer();
    String text =
        session.isBareModel()
            ? session.model().textFor(Library.folderOf(file))
            : new Relocation(desk.library(), session.folder(), Library.folderOf(file))
                .saved(buffer.text());
    desk.buffers().save(buffer, file, text);
    Remembered.addRecent(file);
    desk.filesChanged();
    tell.accept("Saved as " + file);
  }

  private boolean attempt(TextBuffer buffer, Runnable save) {
    return Dialogs.attempt(shell, "Cannot save " + buffer.origin().fileName(), save);
  }
}
