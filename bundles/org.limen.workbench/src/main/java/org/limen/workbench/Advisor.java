package org.limen.workbench;

import java.util.List;
import java.util.Optional;
import org.eclipse.core.runtime.Platform;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DropTargetAdapter;
import org.eclipse.swt.dnd.DropTargetEvent;
import org.eclipse.swt.dnd.FileTransfer;
import org.eclipse.swt.graphics.Point;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.application.IWorkbenchConfigurer;
import org.eclipse.ui.application.IWorkbenchWindowConfigurer;
import org.eclipse.ui.application.WorkbenchAdvisor;
import org.eclipse.ui.application.WorkbenchWindowAdvisor;
import org.limen.catalog.Catalog;
import org.limen.catalog.Entry;
import org.limen.workbench.commands.Commands;
import org.limen.workbench.commands.Opening;
import org.limen.workbench.editors.Panes;
import org.limen.workbench.editors.SessionTab;
import org.limen.workbench.editors.Tabs;
import org.limen.workbench.files.Origin;
import org.limen.workbench.session.Desk;

/** Sets the window up, and decides what it opens on. */
final class Advisor extends WorkbenchAdvisor {
  private static final String FIRST_EXAMPLE = "firstExample";

  private final List<String> files;

  Advisor(List<String> files) {
    this.files = files;
  }

  @Override
  public void initialize(IWorkbenchConfigurer configurer) {
    configurer.setSaveAndRestore(true);
  }

  @Override
  public String getInitialWindowPerspectiveId() {
    return "org.limen.workbench.perspective";
  }

  @Override
  public WorkbenchWindowAdvisor createWorkbenchWindowAdvisor(IWorkbenchWindowConfigurer window) {
    window.setInitialSize(new Point(1280, 800));
    window.setShowCoolBar(false);
    window.setShowStatusLine(false);
    window.setTitle("Limen");
    window.addEditorAreaTransfer(FileTransfer.getInstance());
    window.configureEditorAreaDropListener(new FileDrop());
    return new WorkbenchWindowAdvisor(window);
  }

  @Override
  public void preStartup() {
    Commands.activate();
  }

  @Override
  public void postStartup() {
    Tabs.page().addPartListener(new FrontTab());
    List<String> lost = Tabs.closeLost();
    Desk desk = Desk.get();
    List<Origin> unsaved = desk.buffers().unsaved();
    unsaved.forEach(Tabs::open);
    if (files.isEmpty() && Tabs.page().getEditorReferences().length == 0) {
      firstExample(desk.catalog())
          .ifPresent(example -> Tabs.open(new Origin.Example(example.name())));
    }
    Tabs.front().ifPresent(FrontTab::follow);
    if (!unsaved.isEmpty()) {
      Tabs.front().ifPresent(tab -> tab.flash("Your unsaved edits from last time are back."));
    } else if (!lost.isEmpty()) {
      Tabs.front().ifPresent(tab -> tab.flash("No longer found: " + String.join(", ", lost)));
    }
    desk.background().onUi(() -> files.forEach(Opening::named));
  }

  /** The example that the product's definition names, or else any. */
  private static Optional<Entry> firstExample(Catalog catalog) {
    return Optional.ofNullable(Platform.getProduct())
        .map(product -> product.getProperty(FIRST_EXAMPLE))
        .flatMap(catalog::findExample)
        .or(() -> catalog.examples().stream().findFirst());
  }

  /** Has the results follow the tab in front. */
  private static final class FrontTab implements IPartListener2 {
    static void follow(SessionTab tab) {
      Desk.get().activate(tab.session());
      Panes.fitTo(tab);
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
  }

  /** Opens the files that are dropped on the tabs. */
  private static final class FileDrop extends DropTargetAdapter {
    @Override
    public void dragEnter(DropTargetEvent event) {
      event.detail = DND.DROP_COPY;
    }

    @Override
    public void drop(DropTargetEvent event) {
      if (event.data instanceof String[] names) {
        Desk.get().background().onUi(() -> List.of(names).forEach(Opening::named));
      }
    }
  }
}
