package org.limen.workbench.editors;

import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.limen.editor.ModelEditor;
import org.limen.scenario.run.Library;
import org.limen.workbench.files.MyFiles;
import org.limen.workbench.files.TextBuffer;
import org.limen.workbench.paste.DialogTranscriber;
import org.limen.workbench.session.Derivation;
import org.limen.workbench.session.Desk;
import org.limen.workbench.session.ModelState;
import org.limen.workbench.session.Session;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Dialogs;
import org.limen.workbench.widgets.Theme;

/**
 * The text of a scenario's model. One from the library or from another format is copied on the
 * first edit.
 */
final class ModelPage {
  private final Session session;
  private final Composite page;
  private final Label note;
  private final Runnable edited = this::edited;
  private Optional<TextBuffer> shown = Optional.empty();
  private Optional<ModelEditor> editor = Optional.empty();
  private String seenText = "";

  ModelPage(Composite parent, Session session) {
    this.session = session;
    page = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(page);
    Composite strip = Controls.grid(page, 1);
    GridLayoutFactory.fillDefaults().margins(12, 6).applyTo(strip);
    note = Controls.note(strip, "");
    page.addDisposeListener(event -> shown.ifPresent(buffer -> buffer.removeListener(edited)));
    session.changed().follow(page, this::update);
  }

  static ModelEditor editorOn(Composite parent, TextBuffer buffer, Session session) {
    var editor =
        new ModelEditor(
            parent,
            buffer.document(),
            () -> buffer.origin().path().or(session.model()::file),
            new DialogTranscriber(parent));
    Theme.exempt(editor);
    Theme.follow(editor, () -> editor.setDark(Theme.isDark()));
    return editor;
  }

  Control control() {
    return page;
  }

  Optional<ModelEditor> editor() {
    return editor;
  }

  private void update() {
    Optional<TextBuffer> buffer = session.model().buffer();
    if (!buffer.equals(shown)) {
      shown.ifPresent(old -> old.removeListener(edited));
      editor.ifPresent(Control::dispose);
      shown = buffer;
      editor = buffer.map(text -> Controls.filling(editorOn(page, text, session)));
      seenText = buffer.map(TextBuffer::text).orElse("");
      buffer.ifPresent(text -> text.addListener(edited));
      page.layout();
    }
    Controls.setText(note, buffer.map(this::describe).orElseGet(this::whyNone));
  }

  private String describe(TextBuffer buffer) {
    return buffer
        .origin()
        .path()
        .map(Path::toString)
        .orElse(buffer.origin().stem() + ": typing here makes your own copy.");
  }

  private String whyNone() {
    return session.model().state() instanceof ModelState.Missing(String reason)
        ? reason
        : "This scenario has no model. Choose one under Setup.";
  }

  private void edited() {
    TextBuffer buffer = shown.orElseThrow();
    boolean typed = page.isVisible() && !buffer.text().equals(seenText);
    seenText = buffer.text();
    if (typed) {
      session.model().markEdited();
      // Later, because a document must not be touched while it reports a change.
      session.desk().background().onUi(() -> copyIfBorrowed(buffer));
    }
  }

  private void copyIfBorrowed(TextBuffer buffer) {
    if (page.isDisposed() || buffer.origin().path().isPresent()) {
      return;
    }
    Desk desk = session.desk();
    Dialogs.attempt(
        page.getShell(),
        "Cannot copy the model",
        () -> {
          Path folder =
              session
                  .buffer()
                  .origin()
                  .path()
                  .map(Library::folderOf)
                  .orElseGet(desk.myFiles()::made);
          desk.buffers()
              .save(
                  buffer,
                  MyFiles.unused(folder, buffer.origin().fileName()),
                  session.model().textFor(folder));
          session.edit(
              scenario -> Derivation.nameModel(scenario, desk, buffer.origin(), session.folder()));
          desk.filesChanged();
        });
  }
}
