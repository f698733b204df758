package org.limen.editor;

import java.util.List;
import java.util.regex.Pattern;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.source.SourceViewer;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.limen.model.text.Span;

/** Changes to the text that are each one step of undo. A read-only editor ignores them. */
final class Edits {
  private static final Pattern LINE_START = Pattern.compile("(?m)^(?=.*\\S)");
  private static final Pattern COMMENT_START = Pattern.compile("(?m)^(\\h*)# ?");

  private Edits() {}

  static void replace(SourceViewer viewer, int offset, int length, String text) {
    if (!viewer.isEditable()) {
      return;
    }
    viewer.getUndoManager().beginCompoundChange();
    try {
      viewer.getDocument().replace(offset, length, text);
    } catch (BadLocationException e) {
      throw new IllegalArgumentException("An edit lies outside the text", e);
    } finally {
      viewer.getUndoManager().endCompoundChange();
    }
  }

  /** Replaces spans that are in order and do not overlap. */
  static void replaceAll(SourceViewer viewer, List<Span> spans, String replacement) {
    if (spans.isEmpty()) {
      return;
    }
    String text = viewer.getDocument().get();
    int start = spans.getFirst().start();
    int done = start;
    StringBuilder changed = new StringBuilder();
    for (Span span : spans) {
      changed.append(text, done, span.start()).append(replacement);
      done = span.end();
    }
    replace(viewer, start, done - start, changed.toString());
  }

  static void toggleComment(SourceViewer viewer) {
    StyledText widget = viewer.getTextWidget();
    Point selection = viewer.getSelectedRange();
    int start = widget.getOffsetAtLine(widget.getLineAtOffset(selection.x));
    int last = widget.getLineAtOffset(selection.x + Math.max(0, selection.y - 1));
    int end = widget.getOffsetAtLine(last) + widget.getLine(last).length();
    String lines = widget.getTextRange(start, end - start);
    boolean commented =
        lines.lines().allMatch(line -> line.isBlank() || line.strip().startsWith("#"));
    String changed =
        commented
            ? COMMENT_START.matcher(lines).replaceAll("$1")
            : LINE_START.matcher(lines).replaceAll("# ");
    replace(viewer, start, lines.length(), changed);
    if (viewer.isEditable()) {
      viewer.setSelectedRange(start, changed.length());
    }
  }
}
