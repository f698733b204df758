package org.limen.model.text;

import java.util.List;
import java.util.Locale;
import org.limen.model.SourceSpan;

/**
 * An error or a warning about a place in a text.
 *
 * @param source the file, or whatever else the text came from
 * @param cause what is wrong, as a sentence
 * @param remedy what to do about it, as a sentence
 * @param excerpt two lines: the source, and marks under the place
 * @param fixes edits that an editor can offer, the likeliest first
 */
public record Diagnostic(
    Severity severity,
    String source,
    SourceSpan span,
    String cause,
    String remedy,
    String excerpt,
    List<Fix> fixes) {

  public Diagnostic {
    fixes = List.copyOf(fixes);
  }

  /** An error leaves no model. A warning does. */
  public enum Severity {
    ERROR,
    WARNING
  }

  /** An edit that replaces a span, which is empty for an insertion. */
  public record Fix(String label, Span span, String replacement) {
    public String applyTo(String text) {
      return text.substring(0, span.start()) + replacement + text.substring(span.end());
    }
  }

  public boolean isError() {
    return severity == Severity.ERROR;
  }

  /** The cause and the remedy. */
  public String message() {
    return (cause + " " + remedy).strip();
  }

  /** One line, as compilers print it: {@code sir.model:3:12: error: ...}. */
  public String headline() {
    String kind = severity.name().toLowerCase(Locale.ROOT);
    return source + ":" + span.line() + ":" + span.column() + ": " + kind + ": " + message();
  }

  /** The headline, with the excerpt below it. */
  public String format() {
    return withExcerpt(headline());
  }

  String withExcerpt(String heading) {
    return heading + "\n" + excerpt.indent(4).stripTrailing();
  }
}
