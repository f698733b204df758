package org.limen.workbench.editors;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.limen.editor.ScenarioSourceEditor;
import org.limen.editor.SourceEditor;
import org.limen.scenario.file.Step;
import org.limen.workbench.files.TextBuffer;
import org.limen.workbench.form.SetupPage;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Stack;
import org.limen.workbench.widgets.TabStrip;
import org.limen.workbench.widgets.TextButton;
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

  private final Map<Face, Control> made = new EnumMap<>(Face.class);
  private Stack pages;
  private SetupPage setup;
  private TabStrip strip;
  private Face face = Face.SETUP;
  private Optional<ModelPage> modelPage = Optional.empty();
  private Optional<ScenarioSourceEditor> source = Optional.empty();

  @Override
  void createPages(Composite parent) {
    pages = new Stack(parent);
    Controls.rule(parent);
    Composite foot = Controls.grid(parent, 1);
    GridLayoutFactory.fillDefaults().margins(10, 5).applyTo(foot);
    strip = new TabStrip(foot, TextButton.Look.SEGMENT, index -> show(Face.values()[index]));
    select(session().isWellFormed() ? Face.SETUP : Face.SOURCE);
  }

  public void show(Face wanted) {
    select(wanted);
    Panes.fitTo(this);
    setFocus();
  }

  @Override
  public TextBuffer bufferInView() {
    return session().model().buffer().filter(any -> face == Face.MODEL).orElse(session().buffer());
  }

  @Override
  public Optional<SourceEditor> sourceInView() {
    return switch (face) {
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
  public void revealSettings(Step step) {
    show(Face.SETUP);
    setup.reveal(step);
  }

  @Override
  public void setFocus() {
    sourceInView()
        .ifPresentOrElse(
            editor -> editor.viewer().getTextWidget().setFocus(), pages.place()::forceFocus);
  }

  private void select(Face wanted) {
    face = wanted;
    strip.show(Stream.of(Face.values()).map(each -> each.label).toList(), face.ordinal());
    pages.raise(made.computeIfAbsent(face, this::create));
  }

  private Control create(Face page) {
    return switch (page) {
      case SETUP -> {
        setup = new SetupPage(pages.place(), session());
        yield setup.control();
      }
      case MODEL -> {
        modelPage = Optional.of(new ModelPage(pages.place(), session()));
        yield modelPage.get().control();
      }
      case SOURCE -> createSource();
    };
  }

  private Control createSource() {
    var editor = new ScenarioSourceEditor(pages.place(), session().buffer().document());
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
