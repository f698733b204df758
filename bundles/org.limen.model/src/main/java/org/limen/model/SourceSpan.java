package org.limen.model;

/**
 * A stretch of a source text.
 *
 * @param offset characters before it in the text as it was given
 * @param line counted from 1, or 0 for something that no text defines
 * @param column counted from 1
 */
public record SourceSpan(int offset, int length, int line, int column) {
  public static final SourceSpan NONE = new SourceSpan(0, 0, 0, 0);

  public int end() {
    return offset + length;
  }
}
