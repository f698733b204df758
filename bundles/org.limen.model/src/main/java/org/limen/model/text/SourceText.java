package org.limen.model.text;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.limen.model.SourceSpan;

/** Turns offsets in a text into lines and columns. */
final class SourceText {

  private static final int EXCERPT_MARGIN = 60;

  private final String text;
  private final int[] lineStarts;
  // Chars that take no column: a byte-order mark, and the second half of a surrogate pair.
  private final int[] widthless;

  SourceText(String text) {
    this.text = text;
    lineStarts = IntStream.rangeClosed(0, text.length()).filter(this::startsLine).toArray();
    widthless =
        IntStream.range(0, text.length()).filter(i -> isWidthless(text.charAt(i))).toArray();
  }

  String of(Span span) {
    return text.substring(span.start(), span.end());
  }

  int line(int offset) {
    return countBelow(lineStarts, offset + 1);
  }

  int lineStart(int offset) {
    return lineStarts[line(offset) - 1];
  }

  boolean isFirstOnLine(int offset) {
    return IntStream.range(lineStart(offset), offset)
        .allMatch(i -> Characters.isSpace(text.charAt(i)));
  }

  SourceSpan locate(Span span) {
    int column = columns(lineStart(span.start()), span.start()) + 1;
    return new SourceSpan(span.start(), span.length(), line(span.start()), column);
  }

  /** The span's first line, cut to a readable width, with marks under the span. */
  String excerpt(Span span) {
    int from = Math.max(lineStart(span.start()), span.start() - EXCERPT_MARGIN);
    int to = span.start();
    while (to < Math.min(text.length(), span.start() + EXCERPT_MARGIN)
        && !Characters.isLineBreak(text.charAt(to))) {
      to++;
    }
    String shown = text.substring(from, to).replace("\ufeff", "").replaceAll("\\p{Cc}", " ");
    int marks = Math.max(1, columns(span.start(), Math.min(span.end(), to)));
    return shown + "\n" + " ".repeat(columns(from, span.start())) + "^".repeat(marks);
  }

  private int columns(int from, int to) {
    return to - from - (countBelow(widthless, to) - countBelow(widthless, from));
  }

  private boolean startsLine(int offset) {
    return offset == 0
        || Characters.isLineBreak(text.charAt(offset - 1)) && !text.startsWith("\r\n", offset - 1);
  }

  private static boolean isWidthless(char c) {
    return c == '\ufeff' || Character.isLowSurrogate(c);
  }

  private static int countBelow(int[] sorted, int value) {
    int found = Arrays.binarySearch(sorted, value);
    return found >= 0 ? found : -found - 1;
  }
}
