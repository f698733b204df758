package org.limen.editor;

import org.eclipse.jface.text.source.SourceViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;

/** Offers printed equations, as they are pasted or on request, to a {@link Transcriber}. */
final class Pasting {
  /** More than a key or a completion puts in. */
  private static final int SHORTEST = 12;

  private final SourceViewer viewer;
  private final Checker checker;
  private final Transcriber transcriber;
  private final Runnable transcribed;

  Pasting(SourceViewer viewer, Checker checker, Transcriber transcriber, Runnable transcribed) {
    this.viewer = viewer;
    this.checker = checker;
    this.transcriber = transcriber;
    this.transcribed = transcribed;
    // Undo and the editor's own changes go straight to the document, and do not come by here.
    viewer
        .getTextWidget()
        .addListener(
            SWT.Verify,
            event -> {
              String text = event.text;
              int start = event.start;
              if (text.length() >= SHORTEST && viewer.isEditable()) {
                event.display.asyncExec(() -> pasted(text, start));
              }
            });
  }

  /** The selected lines, or else the whole text. */
  void offerSelection() {
    Point selection = viewer.getSelectedRange();
    String all = viewer.getDocument().get();
    String selected = all.substring(selection.x, selection.x + selection.y);
    if (selected.contains("=")) {
      offer(selected, selection.x, false);
    } else {
      offer(all, 0, false);
    }
  }

  private void pasted(String text, int start) {
    if (viewer.getTextWidget() == null) {
      return;
    }
    var check = checker.check();
    checker.compute(
        all -> isPrinted(text, start, all) && check.apply(all).model().isEmpty(),
        (all, printed) -> {
          if (printed) {
            String rest = all.substring(0, start) + all.substring(start + text.length());
            offer(
                text,
                start,
                ModelTemplates.all().stream()
                    .anyMatch(template -> template.text().strip().equals(rest.strip())));
          }
        });
  }

  /** A line of the model language that only lacks its parameters is not. */
  private boolean isPrinted(String text, int start, String all) {
    boolean isPiece =
        text.strip().lines().count() == 1
            && !all.strip().equals(text.strip())
            && text.matches("[\\p{ASCII}&&[^\\\\]]*");
    return all.startsWith(text, start)
        && !isPiece
        && text.lines().noneMatch(line -> line.matches("(param|every|when) .*"))
        && transcriber.recognises(text);
  }

  private void offer(String printed, int start, boolean replacesAll) {
    String before = viewer.getDocument().get();
    transcriber.transcribe(
        printed,
        replacesAll,
        model -> {
          boolean unchanged =
              viewer.getTextWidget() != null && before.equals(viewer.getDocument().get());
          if (unchanged) {
            boolean startsLine = replacesAll || start == 0 || before.charAt(start - 1) == '\n';
            Edits.replace(
                viewer,
                replacesAll ? 0 : start,
                replacesAll ? before.length() : printed.length(),
                (startsLine ? "" : "\n") + model);
            viewer.setSelectedRange(replacesAll ? 0 : start, 0);
            viewer.revealRange(replacesAll ? 0 : start, 0);
            transcribed.run();
          }
        });
  }
}
