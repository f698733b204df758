package org.limen.model.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.limen.model.text.Diagnostic.Fix;
import org.limen.model.text.Diagnostic.Severity;

/** The one way to report what is wrong with a text. */
final class Problems {

  private static final int LONGEST_QUOTE = 80;

  private final String sourceName;
  private final SourceText text;
  private final List<Diagnostic> found = new ArrayList<>();
  private final Set<Span> reported = new HashSet<>();
  private final Set<Warned> warned = new HashSet<>();
  private final MissingStars missingStars = new MissingStars();
  private int errors;
  private int warnings;

  private record Warned(Span span, String remedy) {}

  /** Unwinds the parser to where it can carry on. The error is already on record. */
  static final class Abandoned extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private Abandoned() {
      super(null, null, false, false);
    }
  }

  Problems(String text, String sourceName) {
    this(new SourceText(text), sourceName);
  }

  private Problems(SourceText text, String sourceName) {
    this.text = text;
    this.sourceName = sourceName;
  }

  /** An empty record for the same text, for a trial reading. */
  Problems scratch() {
    return new Problems(text, sourceName);
  }

  /** A piece of the user's text inside a message. */
  static String quote(String piece) {
    boolean cut = piece.length() > LONGEST_QUOTE;
    String shown = cut ? piece.substring(0, LONGEST_QUOTE) + "…" : piece;
    return '"' + shown.replaceAll("[\\s\\p{Cc}]+", " ") + '"';
  }

  SourceText text() {
    return text;
  }

  String source(Span span) {
    return text.of(span);
  }

  void error(Span span, String cause, String remedy, Fix... fixes) {
    // A function's body is resolved at each call, and must not repeat its errors.
    if (!reported.add(span)) {
      return;
    }
    if (++errors <= Limits.DIAGNOSTICS) {
      add(Severity.ERROR, span, cause, remedy, fixes);
    } else if (errors == Limits.DIAGNOSTICS + 1) {
      add(
          Severity.ERROR,
          span,
          "There are more than " + Limits.DIAGNOSTICS + " errors.",
          "Mend these, then check again.");
    }
  }

  void warning(Span span, String cause, String remedy, Fix... fixes) {
    // A flow is part of several equations, and an indexed line is many lines.
    if (warned.add(new Warned(span, remedy.isEmpty() ? cause : remedy))
        && ++warnings <= Limits.DIAGNOSTICS) {
      add(Severity.WARNING, span, cause, remedy, fixes);
    }
  }

  /** Records an error after which the statement cannot be read further. */
  Abandoned abandon(Span span, String cause, String remedy, Fix... fixes) {
    error(span, cause, remedy, fixes);
    return new Abandoned();
  }

  MissingStars missingStars() {
    return missingStars;
  }

  int errorCount() {
    return errors + missingStars.count();
  }

  boolean isFull() {
    return errors > Limits.DIAGNOSTICS;
  }

  /** In the order of the text. */
  List<Diagnostic> diagnostics() {
    missingStars.report(this);
    return found.stream().sorted(Comparator.comparingInt(each -> each.span().offset())).toList();
  }

  private void add(Severity severity, Span span, String cause, String remedy, Fix... fixes) {
    found.add(
        new Diagnostic(
            severity,
            sourceName,
            text.locate(span),
            cause,
            remedy,
            text.excerpt(span),
            List.of(fixes)));
  }
}
