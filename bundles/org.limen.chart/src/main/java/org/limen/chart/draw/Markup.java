package org.limen.chart.draw;

/** Keeps text as text in XML and HTML. */
public final class Markup {
  private Markup() {}

  /** Escapes text for an element or a quoted attribute, and replaces what XML cannot hold. */
  public static String escape(String text) {
    StringBuilder out = new StringBuilder(text.length());
    text.codePoints()
        .forEach(
            letter -> {
              switch (letter) {
                case '&' -> out.append("&amp;");
                case '<' -> out.append("&lt;");
                case '>' -> out.append("&gt;");
                case '"' -> out.append("&quot;");
                case '\'' -> out.append("&#39;");
                default -> out.appendCodePoint(isAllowed(letter) ? letter : '\uFFFD');
              }
            });
    return out.toString();
  }

  private static boolean isAllowed(int letter) {
    if (letter < ' ') {
      return letter == '\t' || letter == '\n' || letter == '\r';
    }
    return letter < Character.MIN_SURROGATE
        || letter > Character.MAX_SURROGATE && letter != 0xFFFE && letter != 0xFFFF;
  }
}
