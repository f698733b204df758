package org.limen.workbench.commands;

import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.handlers.IHandlerService;
import org.limen.editor.SourceEditor;
import org.limen.workbench.editors.Panes;
import org.limen.workbench.editors.ScenarioTab;
import org.limen.workbench.editors.SessionTab;
import org.limen.workbench.editors.Tabs;
import org.limen.workbench.figure.Designer;
import org.limen.workbench.manual.ManualWindow;
import org.limen.workbench.session.Derivation;
import org.limen.workbench.session.Track;
import org.limen.workbench.widgets.Field;
import org.limen.workbench.widgets.FileType;
import org.limen.workbench.widgets.Theme;

/** The workbench's commands. Each has the id {@code org.limen.workbench.} and its name. */
public enum Commands {
  NEW_MODEL(() -> new NewModelDialog(Tabs.shell()).open()),
  PASTE_PAPER(() -> NewModelDialog.fromPaper("", NewModelDialog.USUAL_NAME)),
  NEW_SCENARIO(Opening::newScenario),
  OPEN(() -> Opening.choose("Open", FileType.MODEL_OR_SCENARIO)),
  OPEN_CASES(() -> Opening.choose("Open Case Counts", FileType.CASES)),
  IMPORT_SBML(() -> Opening.choose("Import SBML", FileType.SBML)),
  IMPORT_XPPAUT(() -> Opening.choose("Import XPPAUT", FileType.XPPAUT)),
  CLOSE(tab -> Tabs.page().closeEditor(tab, true), any -> true),
  CLOSE_ALL(tab -> Tabs.page().closeAllEditors(true), any -> true),
  SAVE(tab -> tab.doSave(new NullProgressMonitor()), any -> true),
  SAVE_AS(SessionTab::doSaveAs, any -> true),
  SAVE_ALL(() -> Tabs.page().saveAllEditors(false)),
  DUPLICATE(tab -> Tabs.open(Derivation.duplicate(tab.session())), any -> true),
  REPORT(Outputs::report, Outputs::isSound),
  EXPORT(tab -> new ExportDialog(tab).open(), tab -> tab.session().runnableModel().isPresent()),
  FIGURE(
      tab -> ((Designer) Tabs.page().findView(Panes.RESULTS)).design(),
      tab ->
          tab.session()
              .front()
              .flatMap(Track::shown)
              .filter(last -> !last.figures().isEmpty())
              .isPresent()),
  BUNDLES(() -> new BundlesDialog(Tabs.shell()).open()),
  INSTALL_BUNDLE(() -> Installing.choose(Tabs.shell())),
  PACK_BUNDLE(() -> new PackDialog(Tabs.shell()).open()),
  UNDO(
      tab -> tab.bufferInView().undo(),
      tab -> tab.bufferInView().canUndo() || Field.isTyping(Tabs.shell().getDisplay())),
  REDO(tab -> tab.bufferInView().redo(), tab -> tab.bufferInView().canRedo()),
  FIND(Commands::find, any -> true),
  RUN_ALL(tab -> tab.session().tracks().all().forEach(Track::run), Outputs::isSound),
  STOP(tab -> tab.session().tracks().all().forEach(Track::stop), tab -> !tab.session().isIdle()),
  PIN(tab -> tab.session().pin(), tab -> tab.session().tracks().any(Track.Status.CURRENT)),
  UNPIN(
      tab -> tab.session().tracks().pins().forEach(tab.session()::unpin),
      tab -> !tab.session().tracks().pins().isEmpty()),
  COMPARE(tab -> tab.session().showComparison(), any -> true),
  COPY_COMMAND(Outputs::copyCommand, tab -> tab.session().front().isPresent()),
  SHOW_SETUP(ScenarioTab.Face.SETUP),
  SHOW_MODEL(ScenarioTab.Face.MODEL),
  SHOW_SOURCE(ScenarioTab.Face.SOURCE),
  SHOW_RESULTS(Panes::toggleResults),
  SHOW_LIBRARY(() -> Panes.focus(Panes.LIBRARY)),
  NEXT_RESULT(tab -> tab.session().stepFront(1), any -> true),
  PREVIOUS_RESULT(tab -> tab.session().stepFront(-1), any -> true),
  NEXT_TAB(() -> Tabs.step(1)),
  PREVIOUS_TAB(() -> Tabs.step(-1)),
  SYSTEM_THEME(Theme.SYSTEM::apply),
  LIGHT_THEME(Theme.LIGHT::apply),
  DARK_THEME(Theme.DARK::apply),
  RESET_LAYOUT(Panes::reset),
  MANUAL(() -> ManualWindow.open(Tabs.shell())),
  TOUR(() -> Help.tour(Tabs.shell())),
  ABOUT(() -> Help.about(Tabs.shell()));

  private final Runnable action;
  private final BooleanSupplier enabled;

  Commands(Runnable action) {
    this.action = action;
    enabled = () -> true;
  }

  Commands(Consumer<SessionTab> action, Predicate<SessionTab> applies) {
    this.action = () -> Tabs.front().ifPresent(action);
    enabled = () -> Tabs.front().filter(applies).isPresent();
  }

  Commands(ScenarioTab.Face face) {
    this(tab -> ((ScenarioTab) tab).show(face), ScenarioTab.class::isInstance);
  }

  /** Gives each command its handler. */
  public static void activate() {
    IHandlerService handlers = PlatformUI.getWorkbench().getService(IHandlerService.class);
    for (Commands command : values()) {
      handlers.activateHandler(command.id(), command.new Handler());
    }
  }

  public String id() {
    return "org.limen.workbench." + name().toLowerCase(Locale.ROOT);
  }

  /** Does it, if it applies. What is being typed into a field counts first. */
  public void run() {
    Field.commitFocused(Tabs.shell().getDisplay());
    if (enabled.getAsBoolean()) {
      action.run();
    }
  }

  private static void find(SessionTab tab) {
    if (tab instanceof ScenarioTab scenario && tab.sourceInView().isEmpty()) {
      scenario.show(ScenarioTab.Face.SOURCE);
    }
    tab.sourceInView().ifPresent(SourceEditor::openFind);
  }

  private final class Handler extends AbstractHandler {
    @Override
    public Object execute(ExecutionEvent event) {
      run();
      return null;
    }

    @Override
    public boolean isEnabled() {
      return enabled.getAsBoolean();
    }
  }
}
