package org.limen.workbench.editors;

import java.util.stream.Stream;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.limen.workbench.files.TextBuffer;
import org.limen.workbench.session.Session;
import org.limen.workbench.widgets.Banner;
import org.limen.workbench.widgets.Choice;

/** The strips at the top of a tab: about its files on disk, and about what was just done. */
final class Notices {
  private static final int FLASH_MILLIS = 8000;

  private final SessionTab tab;
  private final Display display;
  private final Banner disk;
  private final Banner done;
  private final Runnable hideDone;

  Notices(Composite parent, SessionTab tab) {
    this.tab = tab;
    display = parent.getDisplay();
    disk = new Banner(parent);
    done = new Banner(parent);
    hideDone = done::hide;
    parent.addDisposeListener(event -> display.timerExec(-1, hideDone));
  }

  void flash(String message, Choice... next) {
    done.show(message, next);
    display.timerExec(FLASH_MILLIS, hideDone);
  }

  void update() {
    Session session = tab.session();
    Stream.concat(Stream.of(session.buffer()), session.model().buffer().stream())
        .filter(buffer -> buffer.disk() != TextBuffer.Disk.IN_STEP)
        .findFirst()
        .ifPresentOrElse(this::showOutOfStep, disk::hide);
  }

  private void showOutOfStep(TextBuffer buffer) {
    String name = buffer.origin().fileName();
    if (buffer.disk() == TextBuffer.Disk.CHANGED) {
      disk.show(
          "Another program has changed " + name + ", and you have unsaved edits.",
          new Choice("Load that version", buffer::takeFileVersion),
          new Choice("Keep mine", buffer::keepOwnVersion));
    } else {
      disk.show(
          name + " has been deleted or moved. Its text is still here.",
          new Choice("Save it again", () -> saveAgain(buffer)));
    }
  }

  private void saveAgain(TextBuffer buffer) {
    if (buffer != tab.session().buffer()) {
      tab.session().model().markEdited();
    }
    tab.doSave(new NullProgressMonitor());
  }
}
