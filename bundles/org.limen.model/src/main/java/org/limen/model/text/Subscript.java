package org.limen.model.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.limen.model.text.Problems.Abandoned;

/**
 * What stands for one index in the brackets after a name. Only the set can tell whether {@code 0-4}
 * is a member's name or a difference, so both readings are kept.
 *
 * @param text as it was written, without quotes
 * @param formula its reading as a formula, if it has one
 * @param end where the comma or bracket after it ends
 */
record Subscript(String text, Span span, Optional<Syntax> formula, int end) {

  /** The name with the subscripts that follow it, if any do. */
  static Token after(Token name, Cursor cursor, Problems problems) {
    if (!cursor.peek().is("[")) {
      return name;
    }
    Token open = cursor.next();
    List<Subscript> subscripts = new ArrayList<>();
    do {
      int mark = cursor.mark();
      for (int depth = 0; !ends(cursor.peek(), depth); ) {
        depth += cursor.next().nesting();
      }
      List<Token> tokens = cursor.since(mark);
      if (!cursor.peek().is(",") && !cursor.peek().is("]")) {
        throw Mistakes.unclosed(open, cursor, problems);
      }
      if (tokens.isEmpty()) {
        throw problems.abandon(
            cursor.peek().span(),
            "An index is missing here.",
            "Write an index or a member, like " + name.text() + "[i].");
      }
      subscripts.add(of(tokens, cursor.peek().span().end(), problems));
    } while (cursor.next().is(","));
    return new Token(name.kind(), name.text(), name.span(), subscripts);
  }

  /** The name that it is, if it is no more than that. */
  Optional<Token> name() {
    return formula.filter(Syntax.Name.class::isInstance).flatMap(Syntax::mention);
  }

  private static boolean ends(Token token, int depth) {
    return token.isEnd()
        || token.is(";")
        || token.is("=")
        || token.is("[")
        || depth == 0 && (token.is(",") || token.closes());
  }

  private static Subscript of(List<Token> tokens, int end, Problems problems) {
    Span span = tokens.getFirst().span().through(tokens.getLast().span());
    if (tokens.size() == 1 && tokens.getFirst().kind() == Token.Kind.STRING) {
      return new Subscript(tokens.getFirst().text(), span, Optional.empty(), end);
    }
    Problems trial = problems.scratch();
    Cursor cursor = new Cursor(tokens, span.atEnd());
    Optional<Syntax> formula;
    try {
      Syntax read = new ExpressionParser(cursor, trial, Set.of(), OwnNames.NONE).formula();
      formula = cursor.atEnd() && trial.errorCount() == 0 ? Optional.of(read) : Optional.empty();
    } catch (Abandoned noFormula) {
      formula = Optional.empty();
    }
    return new Subscript(problems.source(span), span, formula, end);
  }
}
