package org.limen.exchange.printed;

/** A place in a LaTeX source, which moves by commands and their arguments. */
final class TexCursor {
  private final String text;
  private int position;

  TexCursor(String text) {
    this.text = text;
  }

  int position() {
    return position;
  }

  void moveTo(int other) {
    position = other;
  }

  boolean atEnd() {
    return position >= text.length();
  }

  char next() {
    return text.charAt(position++);
  }

  boolean accept(String start) {
    boolean found = text.startsWith(start, position);
    position += found ? start.length() : 0;
    return found;
  }

  /** The name after a backslash. */
  String command() {
    int start = position;
    while (!atEnd()
        && text.charAt(position) < Byte.MAX_VALUE
        && Character.isLetter(text.charAt(position))) {
      position++;
    }
    return position > start
        ? text.substring(start, position)
        : atEnd() ? " " : String.valueOf(next());
  }

  /** The next group without its braces, or else the next command or character. */
  String argument() {
    while (!atEnd() && Character.isWhitespace(text.charAt(position))) {
      position++;
    }
    int start = position;
    if (accept("\\")) {
      if (TexCommands.FACES.contains(command()) && text.startsWith("{", position)) {
        argument();
      }
      return text.substring(start, position);
    }
    if (!accept("{")) {
      return atEnd() ? "" : String.valueOf(next());
    }
    for (int depth = 1; !atEnd(); ) {
      char letter = next();
      depth += letter == '{' ? 1 : letter == '}' ? -1 : 0;
      if (letter == '\\' && !atEnd()) {
        position++;
      } else if (depth == 0) {
        return text.substring(start + 1, position - 1);
      }
    }
    return text.substring(start + 1);
  }

  /** What stands in square brackets here, or nothing. */
  String option() {
    int end = text.startsWith("[", position) ? text.indexOf(']', position) : -1;
    String inside = end < 0 ? "" : text.substring(position + 1, end);
    position = end < 0 ? position : end + 1;
    return inside;
  }

  /** The source up to a mark, which is passed. */
  String until(String mark) {
    int end = text.indexOf(mark, position);
    String passed = text.substring(position, end < 0 ? text.length() : end);
    position = end < 0 ? text.length() : end + mark.length();
    return passed;
  }

  /** Whether the next few characters match, without moving. */
  boolean sees(String pattern) {
    return text.substring(position, Math.min(text.length(), position + 24))
        .matches("(?s)" + pattern + ".*");
  }
}
