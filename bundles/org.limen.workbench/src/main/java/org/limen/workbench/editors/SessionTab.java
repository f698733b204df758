package org.limen.workbench.editors;

import java.util.Optional;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.part.EditorPart;
import org.limen.editor.SourceEditor;
import org.limen.model.InputException;
import org.limen.scenario.file.Step;
import org.limen.workbench.files.Origin;
import org.limen.workbench.files.TextBuffer;
import org.limen.workbench.session.Desk;
import org.limen.workbench.session.Session;
import org.limen.workbench.widgets.Choice;

/** A tab on a session: what a scenario's and a model's tab have in common. */
public abstract sealed class SessionTab extends EditorPart permits ScenarioTab, ModelTab {
  private Session session;
  private Saving saving;
  private Notices notices;
  private boolean dirty;
  private boolean asked;

  @Override
  public void init(IEditorSite site, IEditorInput input) throws PartInitException {
    setSite(site);
    setInput(input);
    setPartName(input.getName());
    Origin origin = ((TabInput) input).origin();
    // A restored tab whose file has gone is closed just after start-up; until then it is blank.
    Origin readable =
        input.exists() ? origin : Desk.get().buffers().create("gone" + Origin.SCENARIO, "");
    try {
      session = new Session(Desk.get(), readable);
    } catch (InputException e) {
      throw new PartInitException(e.getMessage(), e);
    }
  }

  @Override
  public final void createPartControl(Composite parent) {
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(parent);
    notices = new Notices(parent, this);
    saving = new Saving(session, getSite().getShell(), notices::flash);
    createPages(parent);
    session.changed().follow(parent, this::update);
  }

  public Session session() {
    return session;
  }

  /** The text that Undo and Redo act on. */
  public abstract TextBuffer bufferInView();

  /** The text editor on show, if the form is not. */
  public abstract Optional<SourceEditor> sourceInView();

  /** Shows a place in the model's text. */
  public abstract void revealInModel(int line, int column);

  /** Shows a place in the scenario's text. */
  public abstract void revealInScenario(int line, int column);

  /** Opens the settings of an analysis, if this tab has a form. */
  public abstract void revealSettings(Step step);

  abstract void createPages(Composite parent);

  /** Says for a few seconds that something has been done. */
  public void flash(String message, Choice... next) {
    notices.flash(message, next);
  }

  @Override
  public boolean isDirty() {
    return session.buffer().isDirty() || !session.model().unsaved().isEmpty();
  }

  /** The user has already said what to do with the unsaved edits. */
  void closeWithoutAsking() {
    asked = true;
  }

  @Override
  public boolean isSaveOnCloseNeeded() {
    return !asked && isDirty();
  }

  @Override
  public boolean isSaveAsAllowed() {
    return true;
  }

  @Override
  public void doSave(IProgressMonitor monitor) {
    if (!saving.save()) {
      monitor.setCanceled(true);
    }
    update();
  }

  @Override
  public void doSaveAs() {
    saving.saveAs();
    update();
  }

  @Override
  public void dispose() {
    if (session != null) {
      session.close(!PlatformUI.getWorkbench().isClosing());
    }
    super.dispose();
  }

  private void update() {
    var input = new TabInput(session.buffer().origin());
    if (!input.equals(getEditorInput()) && input.origin().path().isPresent()) {
      setInputWithNotify(input);
      setPartName(input.getName());
      setTitleToolTip(input.getToolTipText());
    }
    if (dirty != isDirty()) {
      dirty = isDirty();
      firePropertyChange(PROP_DIRTY);
    }
    notices.update();
  }
}
