package org.limen.model.text;

/** The characters that word processors and PDF files put in place of plain ones. */
final class Characters {

  private static final String SUPERSCRIPT_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
  private static final int INVISIBLE_TIMES = 0x2062;
  private static final int FULL_WIDTH_OFFSET = '！' - '!';

  private Characters() {}

  /** The ASCII sign or digit that a character stands for, or else the character itself. */
  static int plain(int c) {
    if (c < 0x80) {
      return c;
    }
    return switch (c) {
      case '−', '–', '—', '‐', '‑', '‒' -> '-';
      case '×', '·', '⋅', '∙', '∗', '•', INVISIBLE_TIMES -> '*';
      case '÷', '∕', '⁄' -> '/';
      case '′', '’', '‘', '´', 'ʹ', 'ʼ' -> '\'';
      case '“', '”', '„', '″' -> '"';
      case 'ˆ' -> '^';
      default -> c >= '！' && c <= '～' && !Character.isLetter(c) ? c - FULL_WIDTH_OFFSET : c;
    };
  }

  static boolean isDigit(int c) {
    int plain = plain(c);
    return plain >= '0' && plain <= '9';
  }

  static boolean isLineBreak(int c) {
    return c == '\n' || c == '\r' || c == 0x85 || c == 0x2028 || c == 0x2029;
  }

  static boolean isSpace(int c) {
    return !isLineBreak(c) && (Character.isWhitespace(c) || Character.isSpaceChar(c));
  }

  /** Byte-order marks, soft hyphens, zero-width spaces and their kin. */
  static boolean isInvisible(int c) {
    return c != INVISIBLE_TIMES && Character.getType(c) == Character.FORMAT;
  }

  /** The value of a raised digit, or -1. */
  static int superscript(int c) {
    return SUPERSCRIPT_DIGITS.indexOf(c);
  }
}
