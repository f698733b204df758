package org.limen.workbench.editors;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.ui.IEditorReference;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.limen.workbench.files.Origin;
import org.limen.workbench.files.Remembered;
import org.limen.workbench.session.Desk;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Field;

/**
 * Looks after the tabs as a whole: brings them back at the start, and asks about them at the end.
 */
public final class TabKeeper implements IPartListener2 {
  private static final int SAVE = 2;
  private static final int DISCARD = 0;

  private final Desk desk = Desk.get();

  /**
   * Brings back the tabs and unsaved edits of the last run. The platform restores its own copy of
   * the layout first, which after a crash may be a little older than these.
   *
   * @return what to tell the user, or an empty text
   */
  public String restore() {
    List<Origin> unsaved = desk.buffers().unsaved();
    List<Origin> wanted =
        Stream.concat(Remembered.openTabs().stream(), unsaved.stream()).distinct().toList();
    List<Origin> present = wanted.stream().filter(origin -> new TabInput(origin).exists()).toList();
    for (IEditorReference tab : Tabs.page().getEditorReferences()) {
      if (originOf(tab).filter(present::contains).isEmpty()) {
        Tabs.page().closeEditors(new IEditorReference[] {tab}, false);
      }
    }
    List<Origin> shown = origins();
    present.stream()
        .filter(origin -> unsaved.contains(origin) || !shown.contains(origin))
        .forEach(Tabs::open);
    Tabs.page().addPartListener(this);
    Tabs.front().ifPresent(this::follow);
    String lost =
        wanted.stream()
            .filter(origin -> !present.contains(origin) && !(origin instanceof Origin.Unsaved))
            .map(Origin::fileName)
            .collect(Collectors.joining(", "));
    return ((unsaved.isEmpty() ? "" : "Your unsaved edits from last time are back. ")
            + (lost.isEmpty() ? "" : "No longer found: " + lost + "."))
        .strip();
  }

  /** Asks what to do with unsaved edits, does it, and says whether the workbench may close. */
  public boolean mayExit() {
    Field.commitFocused(Tabs.shell().getDisplay());
    List<SessionTab> dirty =
        Stream.of(Tabs.page().getDirtyEditors())
            .filter(SessionTab.class::isInstance)
            .map(SessionTab.class::cast)
            .toList();
    if (!dirty.isEmpty()) {
      String names = dirty.stream().map(SessionTab::getPartName).collect(Collectors.joining(", "));
      String question =
          Controls.literal("Save your changes to " + Controls.clipped(names, 400) + "?");
      int answer =
          new MessageDialog(
                  Tabs.shell(),
                  "Exit",
                  null,
                  question,
                  MessageDialog.QUESTION,
                  SAVE,
                  "Don't Save",
                  "Cancel",
                  "Save")
              .open();
      if (answer == SAVE) {
        dirty.forEach(tab -> tab.doSave(new NullProgressMonitor()));
      }
      if (answer != DISCARD && dirty.stream().anyMatch(SessionTab::isDirty)) {
        return false;
      }
    }
    dirty.forEach(SessionTab::closeWithoutAsking);
    Remembered.setOpenTabs(origins());
    Tabs.page().removePartListener(this);
    return true;
  }

  @Override
  public void partBroughtToTop(IWorkbenchPartReference reference) {
    partActivated(reference);
  }

  @Override
  public void partActivated(IWorkbenchPartReference reference) {
    if (reference.getPart(false) instanceof SessionTab tab) {
      follow(tab);
    }
  }

  @Override
  public void partClosed(IWorkbenchPartReference reference) {
    rememberSoon();
  }

  @Override
  public void partInputChanged(IWorkbenchPartReference reference) {
    rememberSoon();
  }

  private void follow(SessionTab tab) {
    desk.activate(tab.session());
    Panes.fitTo(tab);
    rememberSoon();
  }

  /** Later, because a tab that is closing is still listed. */
  private void rememberSoon() {
    desk.background()
        .onUi(
            () -> {
              IWorkbench workbench = PlatformUI.getWorkbench();
              if (!workbench.isClosing() && workbench.getWorkbenchWindowCount() > 0) {
                Remembered.setOpenTabs(origins());
                desk.filesChanged();
              }
            });
  }

  private static List<Origin> origins() {
    return Stream.of(Tabs.page().getEditorReferences())
        .flatMap(tab -> originOf(tab).stream())
        .toList();
  }

  static Optional<Origin> originOf(IEditorReference tab) {
    try {
      return tab.getEditorInput() instanceof TabInput(Origin origin)
          ? Optional.of(origin)
          : Optional.empty();
    } catch (PartInitException damaged) {
      return Optional.empty();
    }
  }
}
