package org.limen.editor;

import java.util.List;
import org.eclipse.jface.text.IDocument;
import org.eclipse.swt.widgets.Composite;
import org.limen.model.text.Highlight;

/** The editor for a scenario's TOML. Its owner checks the text and hands in the problems. */
public final class ScenarioSourceEditor extends SourceEditor {
  private static final int PAUSE_MILLIS = 40;

  private final Runnable recolor = () -> showHighlights(highlights());

  public ScenarioSourceEditor(Composite parent, IDocument document) {
    super(parent, document);
    viewer().configure(new Configuration(this));
    viewer().setDocument(document);
    addDisposeListener(event -> event.display.timerExec(-1, recolor));
    setDark(false);
    recolor.run();
  }

  /** Underlines the problems of the text as it is now, until the next edit. */
  public void setProblems(List<Problem> problems) {
    showProblems(highlights(), problems);
  }

  /** A problem that runs from a line and a column, both counted from 1, to the end of that line. */
  public Problem problemAt(int line, int column, boolean error, String message) {
    var text = viewer().getTextWidget();
    int index = Math.clamp(line - 1L, 0, text.getLineCount() - 1);
    int length = text.getLine(index).length();
    int from = Math.clamp(column - 1L, 0, length);
    return new Problem(
        text.getOffsetAtLine(index) + from, length - from, error, message, List.of());
  }

  @Override
  void textChanged() {
    getDisplay().timerExec(PAUSE_MILLIS, recolor);
  }

  private List<Highlight> highlights() {
    return TomlColors.of(viewer().getDocument().get());
  }
}
