package org.limen.workbench;

import java.util.List;
import java.util.Optional;
import org.eclipse.core.runtime.Platform;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DropTargetAdapter;
import org.eclipse.swt.dnd.DropTargetEvent;
import org.eclipse.swt.dnd.FileTransfer;
import org.eclipse.swt.graphics.Point;
import org.eclipse.ui.application.IWorkbenchConfigurer;
import org.eclipse.ui.application.IWorkbenchWindowConfigurer;
import org.eclipse.ui.application.WorkbenchAdvisor;
import org.eclipse.ui.application.WorkbenchWindowAdvisor;
import org.limen.catalog.Catalog;
import org.limen.catalog.Entry;
import org.limen.model.Progress;
import org.limen.scenario.Analysis;
import org.limen.scenario.run.Library;
import org.limen.scenario.run.Runner;
import org.limen.scenario.run.Study;
import org.limen.workbench.commands.Commands;
import org.limen.workbench.commands.Opening;
import org.limen.workbench.editors.TabBar;
import org.limen.workbench.editors.TabKeeper;
import org.limen.workbench.editors.Tabs;
import org.limen.workbench.files.Origin;
import org.limen.workbench.session.Desk;

/** Sets the window up, and decides what it opens on. */
final class Advisor extends WorkbenchAdvisor {
  private static final String FIRST_EXAMPLE = "firstExample";

  private final List<String> files;
  private final TabKeeper tabs = new TabKeeper();

  Advisor(List<String> files) {
    this.files = files;
  }

  /**
   * Runs the first example once on another core while the window is being built, so that the
   * classes of the parser, the solver and the analyses are loaded by the time that a tab needs
   * them.
   */
  static void warmUp(Desk desk) {
    desk.background()
        .run(
            () ->
                firstExample(desk.catalog())
                    .ifPresent(example -> runQuickSteps(desk.library(), example)));
  }

  private static void runQuickSteps(Library library, Entry example) {
    Study study = library.open(example.name());
    Runner runner = Runner.of(study, library.analyses());
    for (var step : runner.steps(study.scenario())) {
      if (library.analyses().find(step.analysis()).filter(Analysis::quick).isPresent()) {
        runner.run(study.scenario(), step, Progress.NONE).figures();
      }
    }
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
    Desk desk = Desk.get();
    String news = tabs.restore();
    if (files.isEmpty() && Tabs.page().getEditorReferences().length == 0) {
      firstExample(desk.catalog())
          .ifPresent(example -> Tabs.open(new Origin.Example(example.name())));
    }
    TabBar.install(Tabs.shell());
    Tabs.front().filter(any -> !news.isEmpty()).ifPresent(tab -> tab.flash(news));
    desk.background().onUi(() -> files.forEach(Opening::named));
  }

  @Override
  public boolean preShutdown() {
    return tabs.mayExit();
  }

  /** The example that the product's definition names, or else any. */
  private static Optional<Entry> firstExample(Catalog catalog) {
    return Optional.ofNullable(Platform.getProduct())
        .map(product -> product.getProperty(FIRST_EXAMPLE))
        .flatMap(catalog::findExample)
        .or(() -> catalog.examples().stream().findFirst());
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
