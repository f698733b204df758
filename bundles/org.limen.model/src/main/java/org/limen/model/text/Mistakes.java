package org.limen.model.text;

import java.util.Locale;
import java.util.Map;
import org.limen.model.text.Diagnostic.Fix;
import org.limen.model.text.Problems.Abandoned;
import org.limen.model.text.Token.Kind;

/** Explains slips of syntax, above all habits from papers and from other languages. */
final class Mistakes {

  private static final Map<String, String> FOREIGN_SIGNS =
      Map.of(
          "&&", "and", "&", "and", "||", "or", "!", "not", "<>", "!=", "~=", "!=", "=<", "<=", "=>",
          ">=", "//", "#");

  private Mistakes() {}

  /** The cursor is at a token that cannot stand there. */
  static Abandoned unexpected(Cursor cursor, String expected, String remedy, Problems problems) {
    Token token = cursor.peek();
    if (token.kind() == Kind.STRAY) {
      return stray(token, problems);
    }
    if (token.closes()) {
      return problems.abandon(
          token.span(),
          "This " + token.describe() + " closes no bracket.",
          "Remove it, or add the opening bracket.",
          new Fix("Remove the bracket", token.span(), ""));
    }
    if (isCommaInNumber(cursor)) {
      return commaInNumber(cursor, problems);
    }
    return problems.abandon(
        token.span(), "Expected " + expected + ", but found " + token.describe() + ".", remedy);
  }

  static Abandoned missingOperand(Cursor cursor, Problems problems) {
    Token token = cursor.peek();
    Token before = cursor.previous();
    if (token.kind() == Kind.STRAY) {
      return stray(token, problems);
    }
    if (before.isEnd()) {
      return problems.abandon(
          token.span(),
          token.isEnd()
              ? "The formula is empty."
              : "A formula cannot start with " + token.describe() + ".",
          "Start with a number, a name or a bracket.");
    }
    return problems.abandon(
        token.isEnd() ? before.span() : token.span(),
        "A value is missing after " + before.describe() + ".",
        "Write a number, a name or a formula there.");
  }

  static Abandoned unclosed(Token open, Cursor cursor, Problems problems) {
    Token token = cursor.peek();
    String closer = open.closer();
    if (token.is("=")) {
      return singleEquals(token, problems);
    }
    if (token.closes()) {
      return problems.abandon(
          token.span(),
          "This " + token.describe() + " does not match the " + open.describe() + " before it.",
          "Write \"" + closer + "\".",
          new Fix("Change to " + closer, token.span(), closer));
    }
    if (token.isEnd() || token.kind() == Kind.STRING || token.is(";") || token.is(":")) {
      return problems.abandon(
          open.span(),
          "This " + open.describe() + " is never closed.",
          "Add the missing \"" + closer + "\".",
          new Fix("Close it at the end", cursor.previous().span().atEnd(), closer));
    }
    return unexpected(
        cursor,
        "an operator or \"" + closer + "\"",
        "Check the brackets of this formula.",
        problems);
  }

  static Abandoned singleEquals(Token token, Problems problems) {
    return problems.abandon(
        token.span(),
        "A single \"=\" defines a name, and cannot stand inside a formula.",
        "Write \"==\" to compare, or start a new line for another definition.",
        new Fix("Change to ==", token.span(), "=="));
  }

  /** Two operands stand side by side. Two numbers were not meant as a product. */
  static void refuseSplitNumber(Cursor cursor, Problems problems) {
    Token left = cursor.previous();
    Token right = cursor.peek();
    if (left.kind() == Kind.NUMBER && right.kind() == Kind.NUMBER) {
      Span both = left.span().through(right.span());
      throw problems.abandon(
          both,
          Problems.quote(problems.source(both)) + " is not one number.",
          "Write a number with no spaces and at most one point, or put an operator between two.");
    }
  }

  /** Whether the cursor is at the comma of {@code 0,5} or {@code 1,000}. */
  static boolean isCommaInNumber(Cursor cursor) {
    Token left = cursor.previous();
    Token right = cursor.peek(1);
    return cursor.peek().is(",")
        && left.kind() == Kind.NUMBER
        && right.kind() == Kind.NUMBER
        && left.span().end() + 1 == right.span().start();
  }

  private static Abandoned commaInNumber(Cursor cursor, Problems problems) {
    String left = cursor.previous().text();
    String right = cursor.peek(1).text();
    Span number = cursor.previous().span().through(cursor.peek(1).span());
    String cause =
        "A number cannot hold a comma, as " + Problems.quote(left + "," + right) + " does.";
    if (right.length() == 3 && !"0".equals(left)) {
      return problems.abandon(
          number,
          cause,
          "Write " + left + right + " or " + left + "." + right + ", whichever is meant.");
    }
    String decimal = left + "." + right;
    return problems.abandon(
        number, cause, "Write " + decimal + ".", new Fix("Change to " + decimal, number, decimal));
  }

  private static Abandoned stray(Token token, Problems problems) {
    int first = token.text().codePointAt(0);
    boolean legible = first > ' ' && first < 0x7f;
    String code = String.format(Locale.ROOT, "U+%04X", first);
    String shown =
        Character.isISOControl(first)
            ? code
            : token.describe() + (legible ? "" : " (" + code + ")");
    String cause = shown + " has no meaning in a model.";
    String ours = FOREIGN_SIGNS.get(token.text());
    if (ours != null) {
      String spaced = Character.isLetter(ours.charAt(0)) ? " " + ours + " " : ours;
      return problems.abandon(
          token.span(),
          cause,
          "Write \"" + ours + "\".",
          new Fix("Change to " + ours, token.span(), spaced));
    }
    String remedy =
        switch (token.text()) {
          case "%" ->
              "Write a share as 0.05 for 5%, a remainder as mod(a, b), and a comment after \"#\".";
          case "|" -> "Write abs(x) for an absolute value, and \"or\" between conditions.";
          case "?" -> "Write if(condition, a, b).";
          case "." -> "Names hold letters, digits and \"_\". To multiply, write \"*\".";
          case "\\" -> "Write names without it. A line continues by itself after an operator.";
          case "\ufffd", "\0" -> "Save the file as UTF-8.";
          default -> "Remove it, or put it in a comment after \"#\".";
        };
    return problems.abandon(token.span(), cause, remedy);
  }
}
