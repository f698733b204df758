package org.limen.exchange.printed;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One relation of a line, such as {@code t = nT}.
 *
 * @param members what stands between its signs: two at least
 * @param sign the first of its signs
 * @param items the numbers that follow it in a list, as in {@code n = 1, 2, …}
 * @param rest the line from its end on, where a unit may stand
 */
record Clause(int line, List<String> members, char sign, List<String> items, String rest) {
  private static final String SIGNS = "=≠<>≤≥∈";
  private static final String OPENING = "([{⟨" + Layout.OPEN;
  private static final String CLOSING = ")]}⟩" + Layout.CLOSE;
  private static final int LONGEST_REST = 40;

  /** Where a new clause starts with no mark: a time after a jump, or a name after a value. */
  private static final Pattern UNMARKED =
      Pattern.compile(
          "(?<=[\\p{L}\\d)}]) +(?=t ?[=≠])(?<!d |/d )|(?<== ?[\\d.]{1,12}) +(?=[\\p{L}][\\w{}]{0,12}(\\(0\\))? ?=)|(?<=[\\p{L}\\d)])\\.\\s+(?=\\p{L})");

  String head() {
    return members.getFirst();
  }

  String body() {
    return members.get(1);
  }

  boolean isEquation() {
    return sign == '=';
  }

  /** The clauses of a line, without the words between them. */
  static List<Clause> in(Line line) {
    // Alignment may put a cell's edge beside a sign, and a brace of a whole system stands alone.
    String text =
        withoutLoneBraces(line.text())
            .replaceAll(
                "\\s*\\t\\s*(?=["
                    + SIGNS
                    + "+*/]|- ?[\\p{L}({])|(?<=[-"
                    + SIGNS
                    + "+*/])\\s*\\t\\s*",
                " ");
    text = UNMARKED.matcher(text).replaceAll("\t");
    List<Clause> clauses = new ArrayList<>();
    Matcher word = Prose.BREAK.matcher(text).useTransparentBounds(true);
    int start = 0;
    int depth = 0;
    for (int i = 0; i <= text.length(); i++) {
      char letter = i < text.length() ? text.charAt(i) : '\t';
      depth = letter == '\t' && i == text.length() ? 0 : Math.max(0, depth + nesting(letter));
      boolean atWord =
          depth == 0
              && Character.isLetter(letter)
              && word.region(i, text.length()).lookingAt()
              && !opensFormula(text, i);
      if (atWord
          || depth == 0
              && (letter == '\t'
                  || letter == ';'
                  || letter == ':'
                  || letter == ',' && !inNumber(text, i))) {
        add(
            line.number(),
            text.substring(start, i),
            text.substring(i, Math.min(text.length(), i + LONGEST_REST)),
            clauses);
        i = atWord ? word.end() - 1 : i;
        start = i + 1;
      }
    }
    return clauses;
  }

  private static void add(int line, String piece, String rest, List<Clause> clauses) {
    List<String> members = new ArrayList<>();
    char sign = ' ';
    int start = 0;
    int depth = 0;
    String text = piece.strip().replaceFirst("(?<!\\.)\\.$", "");
    for (int i = 0; i < text.length(); i++) {
      depth += nesting(text.charAt(i));
      if (depth == 0 && SIGNS.indexOf(text.charAt(i)) >= 0) {
        members.add(text.substring(start, i).strip());
        start = i + 1;
        if (sign == '=' && text.charAt(i) != '=') {
          // What follows in S(0) = a > 0 says nothing more of the value.
          start = text.length();
          break;
        }
        sign = sign == ' ' ? text.charAt(i) : sign;
      }
    }
    if (start < text.length() && !members.isEmpty()) {
      members.add(text.substring(start).strip());
    }
    if (members.size() > 1) {
      clauses.add(new Clause(line, members, sign, new ArrayList<>(), rest));
    } else if (!clauses.isEmpty() && text.matches("[\\d.…]+|\\p{L}(_\\{?\\w+}?)?")) {
      clauses.getLast().items().add(text);
    }
  }

  /** A name such as "as" or "be" may be a product, if a sign stands before it. */
  private static boolean opensFormula(String text, int at) {
    String before = text.substring(Math.max(0, at - 3), at).strip();
    return !before.isEmpty() && "=+-*/".indexOf(before.charAt(before.length() - 1)) >= 0;
  }

  /** The comma of 0,5 and of 10,000, but not those of 1,2,3. */
  private static boolean inNumber(String text, int at) {
    String before = text.substring(Math.max(0, at - 16), at);
    String after = text.substring(at + 1, Math.min(text.length(), at + 16));
    if (after.isEmpty() || !Character.isDigit(after.charAt(0))) {
      return false;
    }
    return before.matches(".*(?<![\\w.{])\\d{1,3}(,\\d{3})*") && after.matches("\\d{3}(?!\\d).*")
        || before.matches(".*(?<![\\w.,{])\\d{1,3}")
            && after.matches("\\d++(?!,[\\d.…]| ?[.…]{2}|, ?…).*");
  }

  private static int nesting(char letter) {
    return OPENING.indexOf(letter) >= 0 ? 1 : CLOSING.indexOf(letter) >= 0 ? -1 : 0;
  }

  private static String withoutLoneBraces(String text) {
    StringBuilder kept = new StringBuilder(text);
    List<Integer> open = new ArrayList<>();
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) == '{') {
        open.add(i);
      } else if (text.charAt(i) == '}' && open.isEmpty()) {
        kept.setCharAt(i, '\t');
      } else if (text.charAt(i) == '}') {
        open.removeLast();
      }
    }
    open.forEach(at -> kept.setCharAt(at, ' '));
    return kept.toString();
  }
}
