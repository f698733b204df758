package org.limen.model.text;

/** A stretch of source text, from the char at {@code start} up to the one before {@code end}. */
public record Span(int start, int end) {

  public int length() {
    return end - start;
  }

  /** Whether a caret at the offset is inside the span or at one of its ends. */
  public boolean touches(int offset) {
    return start <= offset && offset <= end;
  }

  Span through(Span last) {
    return new Span(start, last.end);
  }

  Span atStart() {
    return new Span(start, start);
  }

  Span atEnd() {
    return new Span(end, end);
  }
}
