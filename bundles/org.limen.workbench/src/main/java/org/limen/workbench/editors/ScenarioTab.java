package org.limen.workbench.editors;

import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.limen.editor.ScenarioSourceEditor;
import org.limen.editor.SourceEditor;
import org.limen.workbench.files.TextBuffer;
import org.limen.workbench.form.SetupPage;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Theme;

/** A scenario as a form and as text, which share one document, and the text of its model. */
public final class ScenarioTab extends SessionTab {
  /** The pages, in the order of their tabs. */
  public enum Face {
    SETUP("Setup"),
    MODEL("Model"),
    SOURCE("Source");

    private final String label;

    Face(String label) {
      this.label = label;
    }
  }

  private CTabFolder pages;
  private Optional<ModelPage> modelPage = Optional.empty();
  private Optional<ScenarioSourceEditor> source = Optional.empty();

  @Override
  void createPages(Composite parent) {
    pages = Controls.filling(new CTabFolder(parent, SWT.BOTTOM | SWT.FLAT));
    for (Face face : Face.values()) {
      new CTabItem(pages, SWT.NONE).setText("  " + face.label + "  ");
    }
    pages.addListener(SWT.Selection, event -> show(face()));
    select(session().isWellFormed() ? Face.SETUP : Face.SOURCE);
  }

  public void show(Face face) {
    select(face);
    Panes.fitTo(this);
    setFocus();
  }

  @Override
  public TextBuffer bufferInView() {
    return session()
        .model()
        .buffer()
        .filter(any -> face() == Face.MODEL)
        .orElse(session().buffer());
  }

  @Override
  public Optional<SourceEditor> sourceInView() {
    return switch (face()) {
      case SETUP -> Optional.empty();
      case MODEL -> modelPage.flatMap(ModelPage::editor);
      case SOURCE -> source.map(SourceEditor.class::cast);
    };
  }

  @Override
  public void revealInModel(int line, int column) {
    show(Face.MODEL);
    sourceInView().ifPresent(editor -> editor.reveal(line, column));
  }

  @Override
  public void revealInScenario(int line, int column) {
    show(Face.SOURCE);
    sourceInView().ifPresent(editor -> editor.reveal(line, column));
  }

  @Override
  public void setFocus() {
    sourceInView()
        .ifPresentOrElse(editor -> editor.viewer().getTextWidget().setFocus(), pages::forceFocus);
  }

  private Face face() {
    return Face.values()[pages.getSelectionIndex()];
  }

  private void select(Face face) {
    CTabItem item = pages.getItem(face.ordinal());
    if (item.getControl() == null) {
      item.setControl(create(face));
    }
    pages.setSelection(item);
  }

  private Control create(Face face) {
    return switch (face) {
      case SETUP -> new SetupPage(pages, session()).control();
      case MODEL -> {
        modelPage = Optional.of(new ModelPage(pages, session()));
        yield modelPage.get().control();
      }
      case SOURCE -> createSource();
    };
  }

  private Control createSource() {
    var editor = new ScenarioSourceEditor(pages, session().buffer().document());
    source = Optional.of(editor);
    Theme.exempt(editor);
    Theme.follow(editor, () -> editor.setDark(Theme.isDark()));
    Runnable underline =
        () -> {
          if (editor.getVisible()) {
            underline(editor);
          }
        };
    editor.addListener(SWT.Show, event -> underline(editor));
    session().changed().follow(editor, underline);
    return editor;
  }

  private void underline(ScenarioSourceEditor editor) {
    editor.setProblems(
        session().allProblems().stream()
            .map(each -> editor.problemAt(each.line(), each.column(), true, each.message()))
            .toList());
  }
}
