package org.limen.model.text;

/** A stretch of text and its part in the model, for syntax colours. */
public record Highlight(Span span, Kind kind) {

  /** The parts that text can play. */
  public enum Kind {
    KEYWORD,
    COMMENT,
    STRING,
    NUMBER,
    OPERATOR,
    PARAMETER,
    STATE,
    FORMULA,
    FUNCTION,
    ARGUMENT,
    /** The time, or a built-in function or number. */
    BUILT_IN,
    UNKNOWN
  }
}
