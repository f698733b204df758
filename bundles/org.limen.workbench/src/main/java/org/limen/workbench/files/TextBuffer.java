package org.limen.workbench.files;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.Document;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;
import org.eclipse.text.undo.DocumentUndoManagerRegistry;
import org.eclipse.text.undo.IDocumentUndoManager;
import org.limen.model.AtomicFiles;
import org.limen.model.InputException;
import org.limen.model.TextFiles;

/** A text being edited, with one undo history for every page and tab that shows it. */
public final class TextBuffer {
  /** How many steps can be undone. */
  public static final int UNDO_LIMIT = 500;

  /** How the file stands to the text that was last read or saved. */
  public enum Disk {
    IN_STEP,
    /** Another program wrote the file while there were unsaved edits. */
    CHANGED,
    /** The file is gone, or can no longer be read. */
    DELETED
  }

  private final IDocument document;
  private final IDocumentUndoManager history;
  private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
  private Origin origin;
  private String savedText;
  private DiskStamp stamp;
  private Disk disk = Disk.IN_STEP;
  private boolean inGesture;

  TextBuffer(Origin origin, String text, DiskStamp stamp) {
    this.origin = origin;
    this.stamp = stamp;
    savedText = text;
    document = new Document(text);
    DocumentUndoManagerRegistry.connect(document);
    history = DocumentUndoManagerRegistry.getDocumentUndoManager(document);
    history.connect(this);
    history.setMaximalUndoLevel(UNDO_LIMIT);
    document.addDocumentListener(
        new IDocumentListener() {
          @Override
          public void documentAboutToBeChanged(DocumentEvent event) {
            // Only the outcome matters.
          }

          @Override
          public void documentChanged(DocumentEvent event) {
            changed();
          }
        });
  }

  public IDocument document() {
    return document;
  }

  public String text() {
    return document.get();
  }

  public Origin origin() {
    return origin;
  }

  public Disk disk() {
    return disk;
  }

  /** Whether closing would lose something. */
  public boolean isDirty() {
    return origin instanceof Origin.Unsaved || disk != Disk.IN_STEP || isEdited();
  }

  /** Calls back after each change of the text, the origin or the state of the file. */
  public void addListener(Runnable listener) {
    listeners.add(listener);
  }

  public void removeListener(Runnable listener) {
    listeners.remove(listener);
  }

  /** Changes the text as one undo step, touching only the part that differs. */
  public void replaceText(String text) {
    String old = text();
    int shorter = Math.min(old.length(), text.length());
    int head = 0;
    while (head < shorter && old.charAt(head) == text.charAt(head)) {
      head++;
    }
    int tail = 0;
    while (tail < shorter - head
        && old.charAt(old.length() - 1 - tail) == text.charAt(text.length() - 1 - tail)) {
      tail++;
    }
    // A text widget refuses an edit that splits a CR LF pair.
    if (head > 0 && old.charAt(head - 1) == '\r') {
      head--;
    }
    if (tail > 0 && old.charAt(old.length() - tail) == '\n') {
      tail--;
    }
    if (!old.equals(text)) {
      replace(head, old.length() - head - tail, text.substring(head, text.length() - tail));
    }
  }

  /** Makes all changes up to {@link #endGesture} one undo step, as for the drag of a slider. */
  public void beginGesture() {
    history.commit();
    history.beginCompoundChange();
    inGesture = true;
  }

  public void endGesture() {
    history.endCompoundChange();
    inGesture = false;
  }

  public boolean canUndo() {
    return history.undoable();
  }

  public boolean canRedo() {
    return history.redoable();
  }

  public void undo() {
    try {
      history.undo();
    } catch (ExecutionException e) {
      throw new IllegalStateException("The undo history does not fit the text", e);
    }
  }

  public void redo() {
    try {
      history.redo();
    } catch (ExecutionException e) {
      throw new IllegalStateException("The undo history does not fit the text", e);
    }
  }

  /**
   * Writes the text to a file, which is the buffer's origin from then on. If that fails, the file
   * and the buffer are as they were.
   */
  void saveTo(Path file, String text) {
    AtomicFiles.write(file, text);
    origin = new Origin.OnDisk(file);
    inStepWith(text, DiskStamp.of(file));
  }

  /** Drops the unsaved edits for the text that another program wrote. Undo brings them back. */
  public void takeFileVersion() {
    inStepWith(savedText, stamp);
  }

  /** Keeps the unsaved edits, which the next save writes over the other program's. */
  public void keepOwnVersion() {
    disk = Disk.IN_STEP;
    changed();
  }

  /** Looks at the file, and follows it if another program has written or deleted it. */
  public void checkDisk() {
    if (origin instanceof Origin.OnDisk(Path file)) {
      DiskStamp now = DiskStamp.of(file);
      if (now.equals(stamp)) {
        return;
      }
      try {
        fileWritten(TextFiles.read(file), now);
      } catch (InputException unreadable) {
        stamp = now;
        fileLost();
      }
    }
  }

  void fileLost() {
    disk = Disk.DELETED;
    changed();
  }

  private void fileWritten(String text, DiskStamp written) {
    if (text.equals(text()) || !isEdited()) {
      inStepWith(text, written);
      return;
    }
    if (!text.equals(savedText)) {
      disk = Disk.CHANGED;
    } else if (disk == Disk.DELETED) {
      disk = Disk.IN_STEP;
    }
    savedText = text;
    stamp = written;
    changed();
  }

  String savedText() {
    return savedText;
  }

  /** Brings back unsaved edits, which were made to a file that may have been written since. */
  void restore(String draft, boolean fileWrittenSince) {
    replaceText(draft);
    if (fileWrittenSince && disk == Disk.IN_STEP && isEdited()) {
      disk = Disk.CHANGED;
    }
  }

  void dispose() {
    listeners.clear();
    history.disconnect(this);
    DocumentUndoManagerRegistry.disconnect(document);
  }

  boolean isEdited() {
    return document.getLength() != savedText.length() || !text().equals(savedText);
  }

  private void inStepWith(String text, DiskStamp written) {
    savedText = text;
    stamp = written;
    disk = Disk.IN_STEP;
    replaceText(text);
    changed();
  }

  private void replace(int offset, int length, String text) {
    boolean alone = !inGesture;
    if (alone) {
      beginGesture();
    }
    try {
      document.replace(offset, length, text);
    } catch (BadLocationException e) {
      throw new IllegalStateException("The edit lies outside the text", e);
    } finally {
      if (alone) {
        endGesture();
      }
    }
  }

  private void changed() {
    listeners.forEach(Runnable::run);
  }
}
