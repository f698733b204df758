package org.limen.editor;

import java.util.List;
import org.limen.model.text.Diagnostic;

/** An error or a warning to underline, with the edits that would mend it. */
public record Problem(
    int offset, int length, boolean error, String message, List<Diagnostic.Fix> fixes) {
  public Problem {
    fixes = List.copyOf(fixes);
  }

  static Problem of(Diagnostic diagnostic) {
    return new Problem(
        diagnostic.span().offset(),
        diagnostic.span().length(),
        diagnostic.isError(),
        diagnostic.message(),
        diagnostic.fixes());
  }

  boolean touches(int caret) {
    return offset <= caret && caret <= offset + length;
  }
}
