package org.limen.editor;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.limen.model.text.Diagnostic;

/** Spells out one problem under the text, with a link to its place and one for each fix. */
final class ProblemBar {
  private static final int MAX_FIXES = 3;

  private record Link(StyleRange range, Runnable action) {}

  private final StyledText text;
  private final SourceEditor editor;
  private final List<Link> links = new ArrayList<>();
  private List<Problem> problems = List.of();
  private Optional<Problem> shown = Optional.empty();

  ProblemBar(Composite parent, SourceEditor editor) {
    this.editor = editor;
    text = new StyledText(parent, SWT.READ_ONLY | SWT.WRAP);
    text.setCaret(null);
    text.setMargins(4, 3, 4, 3);
    GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(text);
    text.addListener(
        SWT.MouseUp, event -> linkAt(event.x, event.y).ifPresent(link -> link.action().run()));
    text.addListener(
        SWT.MouseMove,
        event -> {
          int cursor = linkAt(event.x, event.y).isPresent() ? SWT.CURSOR_HAND : SWT.CURSOR_ARROW;
          text.setCursor(text.getDisplay().getSystemCursor(cursor));
        });
  }

  /** Shows the problem at the caret, or else the first error, or else the first warning. */
  void show(List<Problem> all) {
    problems = all;
    shown =
        at(editor.caret()).or(() -> all.stream().min(Comparator.comparing(each -> !each.error())));
    write();
  }

  void follow(int caret) {
    Optional<Problem> touched = at(caret);
    if (touched.isPresent() && !touched.equals(shown)) {
      shown = touched;
      write();
    }
  }

  private Optional<Problem> at(int caret) {
    return problems.stream().filter(problem -> problem.touches(caret)).findFirst();
  }

  private void write() {
    Colors colors = editor.colors();
    links.clear();
    text.setText(shown.isEmpty() ? "No problems" : "");
    text.setForeground(shown.isEmpty() ? colors.shade(0.6) : colors.ink());
    shown.ifPresent(
        problem -> {
          link(
              (problem.error() ? "Error" : "Warning") + " on line " + editor.lineOf(problem),
              colors.problem(problem.error()),
              () -> editor.select(problem.offset(), problem.length()));
          text.append("  " + problem.message());
          for (Diagnostic.Fix fix : problem.fixes().stream().limit(MAX_FIXES).toList()) {
            text.append("   ");
            link(fix.label(), colors.accent(), () -> editor.apply(fix));
          }
          editor
              .wholeTextFixes()
              .forEach(
                  (label, action) -> {
                    text.append("   ");
                    link(label, colors.accent(), action);
                  });
          if (problems.size() > 1) {
            text.append("   ");
            link("Next of " + problems.size(), colors.shade(0.7), editor::nextProblem);
          }
        });
    editor.layoutKeepingCaret();
  }

  private void link(String label, Color color, Runnable action) {
    StyleRange range = new StyleRange(text.getCharCount(), label.length(), color, null);
    range.underline = true;
    text.append(label.replace(' ', '\u00A0'));
    text.setStyleRange(range);
    links.add(new Link(range, action));
  }

  private Optional<Link> linkAt(int x, int y) {
    int offset = text.getOffsetAtPoint(new Point(x, y));
    return links.stream()
        .filter(
            link ->
                offset >= link.range().start && offset <= link.range().start + link.range().length)
        .findFirst();
  }
}
