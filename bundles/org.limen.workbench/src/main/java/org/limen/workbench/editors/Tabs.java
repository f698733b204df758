package org.limen.workbench.editors;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IEditorReference;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.limen.workbench.files.Origin;
import org.limen.workbench.files.Remembered;
import org.limen.workbench.session.Desk;
import org.limen.workbench.widgets.Dialogs;

/** Opens tabs, and finds the one in front. */
public final class Tabs {
  private static final String SCENARIO = "org.limen.workbench.scenario";
  private static final String MODEL = "org.limen.workbench.model";

  private Tabs() {}

  public static IWorkbenchPage page() {
    return PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
  }

  public static Shell shell() {
    return PlatformUI.getWorkbench().getWorkbenchWindows()[0].getShell();
  }

  public static Optional<SessionTab> front() {
    return Stream.of(PlatformUI.getWorkbench().getWorkbenchWindows())
        .flatMap(window -> Stream.ofNullable(window.getActivePage()))
        .map(IWorkbenchPage::getActiveEditor)
        .filter(SessionTab.class::isInstance)
        .map(SessionTab.class::cast)
        .findFirst();
  }

  /** Every tab. Those from the last run, which have no session until they are shown, get one. */
  public static List<SessionTab> all() {
    return Stream.of(page().getEditorReferences())
        .map(tab -> tab.getEditor(true))
        .filter(SessionTab.class::isInstance)
        .map(SessionTab.class::cast)
        .toList();
  }

  /** Brings an origin's tab forward or opens one, or tells the user why it cannot be read. */
  public static Optional<SessionTab> open(Origin origin) {
    Desk desk = Desk.get();
    if (!desk.buffers().holds(origin)
        && !Dialogs.attempt(
            shell(), "Cannot open " + origin.fileName(), () -> desk.savedText(origin))) {
      return Optional.empty();
    }
    try {
      IEditorPart opened =
          page().openEditor(new TabInput(origin), origin.isModel() ? MODEL : SCENARIO);
      origin.path().ifPresent(Remembered::addRecent);
      desk.filesChanged();
      return opened instanceof SessionTab tab ? Optional.of(tab) : Optional.empty();
    } catch (PartInitException e) {
      throw new IllegalStateException("Cannot make a tab for " + origin.fileName(), e);
    }
  }

  /** Brings the next tab forward, or with -1 the previous one. */
  public static void step(int direction) {
    List<IEditorReference> tabs = List.of(page().getEditorReferences());
    front()
        .map(tab -> Math.floorMod(tabs.indexOf(page().getReference(tab)) + direction, tabs.size()))
        .ifPresent(index -> page().activate(tabs.get(index).getPart(true)));
  }
}
