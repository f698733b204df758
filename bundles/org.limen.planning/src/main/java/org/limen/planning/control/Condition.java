package org.limen.planning.control;

import java.util.List;
import java.util.stream.Stream;
import org.limen.model.InputException;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.expr.Term;

/**
 * One comparison that an optimal control must meet.
 *
 * @param lesser the side that must not exceed the other
 */
public record Condition(String text, Expr lesser, Expr greater, boolean isEquality) {
  private static final int LONGEST_TEXT = 80;

  /** The comparisons that a formula joins with "and", or an {@link InputException}. */
  public static List<Condition> in(Expr formula) {
    String text = ExprPrinter.brief(formula, LONGEST_TEXT);
    if (Term.meaning(formula) instanceof Apply test && test.op().arity() == 2) {
      Expr left = test.argument(0);
      Expr right = test.argument(1);
      return switch (test.op()) {
        case AND -> Stream.concat(in(left).stream(), in(right).stream()).toList();
        case LESS, LESS_OR_EQUAL -> List.of(new Condition(text, left, right, false));
        case GREATER, GREATER_OR_EQUAL -> List.of(new Condition(text, right, left, false));
        case EQUAL -> List.of(new Condition(text, left, right, true));
        default -> throw refusal(text);
      };
    }
    throw refusal(text);
  }

  /** At most 0 where the condition holds. */
  public Expr excess() {
    return Algebra.subtract(lesser, greater);
  }

  private static InputException refusal(String text) {
    return new InputException(
        text
            + " is not a limit. Compare two things with <, <=, >, >= or ==, and join several with \"and\".");
  }
}
