package org.limen.workbench.editors;

import java.util.Optional;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.limen.editor.ModelEditor;
import org.limen.editor.SourceEditor;
import org.limen.scenario.file.Step;
import org.limen.workbench.files.TextBuffer;
import org.limen.workbench.session.Derivation;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.TextButton;
import org.limen.workbench.widgets.Theme;

/** A model's text. The verdict and the charts beside it follow the typing. */
public final class ModelTab extends SessionTab {
  private ModelEditor editor;

  @Override
  void createPages(Composite parent) {
    editor = Controls.filling(ModelPage.editorOn(parent, session().buffer(), session()));
    Composite footer = Controls.grid(parent, 2);
    GridLayoutFactory.fillDefaults().numColumns(2).margins(12, 6).applyTo(footer);
    Label note = Theme.styled(Controls.wide(new Label(footer, SWT.NONE)), "Muted");
    TextButton explore = Controls.link(footer, "New scenario of this model", this::explore);
    explore.setToolTipText("Sliders, variants and further analyses");
    session()
        .changed()
        .follow(
            note,
            () ->
                Controls.setText(
                    note,
                    session().buffer().origin().path().isPresent()
                        ? ""
                        : "Saving makes your own copy."));
  }

  private void explore() {
    // A scenario of an installed model would not see the edits, so they get their own file first.
    if (isDirty() && session().buffer().origin().path().isEmpty()) {
      doSave(new NullProgressMonitor());
    }
    Tabs.open(Derivation.duplicate(session()));
  }

  @Override
  public TextBuffer bufferInView() {
    return session().buffer();
  }

  @Override
  public Optional<SourceEditor> sourceInView() {
    return Optional.ofNullable(editor);
  }

  @Override
  public void revealInModel(int line, int column) {
    editor.reveal(line, column);
    setFocus();
  }

  @Override
  public void revealInScenario(int line, int column) {
    setFocus();
  }

  @Override
  public void revealSettings(Step step) {
    explore();
  }

  @Override
  public void setFocus() {
    editor.viewer().getTextWidget().setFocus();
  }
}
