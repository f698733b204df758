package org.limen.model.text;

import java.text.Normalizer;

/** What a name may be made of, and which spellings are the same name. */
public final class Names {

  // Letters that print alike, and that Unicode normalisation leaves apart.
  private static final String VARIANTS = "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧο∆ɛɑɣɸ";
  private static final String VARIANTS_PLAIN = "ABEZHIKMNOPTYXoΔεαγφ";
  private static final String CYRILLIC = "АВЕКМНОРСТХІЅаеорсухі";
  private static final String CYRILLIC_PLAIN = "ABEKMHOPCTXISaeopcyxi";

  private Names() {}

  /** The one spelling under which a model stores a name: {@code µ} becomes {@code μ}. */
  public static String canonical(String name) {
    if (name.chars().allMatch(c -> c < 0x80)) {
      return name;
    }
    int bracket = name.indexOf('[');
    if (bracket > 0) {
      // The names of members are data, and keep their letters.
      return canonical(name.substring(0, bracket)) + name.substring(bracket);
    }
    StringBuilder visible = new StringBuilder();
    name.codePoints().filter(c -> !Characters.isInvisible(c)).forEach(visible::appendCodePoint);
    String plain =
        replace(Normalizer.normalize(visible, Normalizer.Form.NFKC), VARIANTS, VARIANTS_PLAIN);
    String latin = replace(plain, CYRILLIC, CYRILLIC_PLAIN);
    boolean cyrillicWord =
        latin
            .codePoints()
            .anyMatch(c -> Character.UnicodeBlock.of(c) == Character.UnicodeBlock.CYRILLIC);
    return cyrillicWord ? plain : latin;
  }

  /** Whether the text is one name of the language. */
  public static boolean isName(String text) {
    return !text.isEmpty()
        && isStart(text.codePointAt(0))
        && text.codePoints().allMatch(Names::isPart);
  }

  /** Whether the text is a name, perhaps with subscripts: {@code I} or {@code I[north]}. */
  static boolean isMember(String text) {
    int bracket = text.indexOf('[');
    return isName(
        bracket > 0 && text.indexOf(']') == text.length() - 1
            ? text.substring(0, bracket).strip()
            : text);
  }

  /** The text in quotes, on one line, as a title or description is written in a model. */
  public static String quoted(String text) {
    String line = text.replaceAll("[\\p{Cc}\\p{Z}]+", " ").strip();
    return '"' + line.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  static boolean isStart(int c) {
    return c == '_' || c == '∆' || Character.isLetter(c) && Characters.plain(c) == c;
  }

  static boolean isPart(int c) {
    return isStart(c)
        || Characters.isDigit(c)
        || c >= '₀' && c <= '₉'
        || Character.getType(c) == Character.NON_SPACING_MARK
        || Character.getType(c) == Character.COMBINING_SPACING_MARK
        || Characters.isInvisible(c);
  }

  private static String replace(String text, String from, String to) {
    char[] letters = text.toCharArray();
    for (int i = 0; i < letters.length; i++) {
      int found = from.indexOf(letters[i]);
      if (found >= 0) {
        letters[i] = to.charAt(found);
      }
    }
    return new String(letters);
  }
}
