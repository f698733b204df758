package org.limen.model.text;

import java.util.ArrayList;
import java.util.List;
import org.limen.model.text.Problems.Abandoned;
import org.limen.model.text.Statement.Party;
import org.limen.model.text.Token.Kind;

/** Reads a flow, such as {@code S -> E: beta*S*I/N}. */
final class FlowParser {
  private static final String FORM = "Write a flow like S -> E: beta*S*I/N.";

  /** The most individuals of one state in one event. */
  private static final int LARGEST_AMOUNT = 1_000_000;

  private final Clauses clauses;
  private final Cursor cursor;
  private final Problems problems;

  FlowParser(Clauses clauses, Problems problems) {
    this.clauses = clauses;
    this.cursor = clauses.cursor();
    this.problems = problems;
  }

  Statement.Flow flow() {
    Span start = cursor.peek().span();
    List<Party> from = side();
    clauses.expect("->", FORM);
    List<Party> to = side();
    Span head = start.through(cursor.previous().span());
    if (cursor.peek().is("->")) {
      throw problems.abandon(
          cursor.peek().span(), "A flow has one arrow.", "Give each step a line and a rate.");
    }
    if (from.isEmpty() && to.isEmpty()) {
      throw problems.abandon(head, "This flow names no state.", FORM);
    }
    Syntax rate =
        clauses.orBroken(
            () -> {
              clauses.expect(":", FORM);
              return clauses.formula();
            });
    return new Statement.Flow(head, from, to, rate, clauses.description());
  }

  private List<Party> side() {
    List<Party> parties = new ArrayList<>();
    if (!cursor.acceptAll("0") && !cursor.acceptAll("∅") && !endsSide(cursor.peek())) {
      do {
        parties.add(party());
      } while (cursor.accept("+"));
    }
    return parties;
  }

  private static boolean endsSide(Token token) {
    return token.is("->") || token.is(":") || token.isEnd();
  }

  private Party party() {
    int amount = 1;
    if (cursor.peek().kind() == Kind.NUMBER) {
      Token number = cursor.next();
      double value = Double.parseDouble(number.text());
      if (value != Math.rint(value) || value < 1 || value > LARGEST_AMOUNT) {
        throw notWhole(number);
      }
      amount = (int) value;
      cursor.accept("*");
    }
    Token state = clauses.subject(FORM);
    if (cursor.peek().is("*")) {
      throw notWhole(state);
    }
    return new Party(amount, state);
  }

  private Abandoned notWhole(Token amount) {
    return problems.abandon(
        amount.span(),
        "One event moves a whole number of individuals, not " + amount.describe() + ".",
        "Write a number such as 2*L, or put the factor in the rate after the colon.");
  }
}
