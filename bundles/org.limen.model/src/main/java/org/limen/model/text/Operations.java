package org.limen.model.text;

import java.util.ArrayList;
import java.util.List;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Op;

/** Joins resolved operands, in the shape in which they were written. */
final class Operations {

  /**
   * Stands for a formula whose error is reported. It spreads, so that nothing is reported twice.
   */
  static final Expr BROKEN = new Expr.Query("?", List.of());

  /** Longer runs of one operator are grouped as a balanced tree. */
  private static final int LONGEST_RUN = 32;

  private Operations() {}

  static boolean isBroken(Expr expr) {
    return BROKEN.equals(expr);
  }

  static Expr apply(Op op, Expr... arguments) {
    return List.of(arguments).contains(BROKEN) ? BROKEN : Apply.of(op, arguments);
  }

  /** The operator of two operands that is written so. */
  static Op infix(String symbol) {
    for (Op op : Op.values()) {
      if (op.arity() == 2 && op.symbol().equals(symbol)) {
        return op;
      }
    }
    throw new IllegalArgumentException(symbol);
  }

  /** Joins operands by operators of one rank: {@code operators[i]} follows {@code operands[i]}. */
  static Expr chain(List<Expr> operands, List<Op> operators) {
    if (operators.size() > 1 && operators.getFirst().isComparison()) {
      // As in print, a < x < b is a < x and x < b.
      List<Expr> tests = new ArrayList<>();
      for (int i = 0; i < operators.size(); i++) {
        tests.add(apply(operators.get(i), operands.get(i), operands.get(i + 1)));
      }
      return fold(Op.AND, tests);
    }
    return join(operands, operators, false);
  }

  static Expr fold(Op op, List<Expr> operands) {
    return join(operands, operands.stream().skip(1).map(each -> op).toList(), false);
  }

  private static Expr join(List<Expr> operands, List<Op> operators, boolean inverted) {
    if (operands.size() <= LONGEST_RUN) {
      Expr result = operands.getFirst();
      for (int i = 0; i < operators.size(); i++) {
        result =
            apply(
                inverted ? inverse(operators.get(i)) : operators.get(i),
                result,
                operands.get(i + 1));
      }
      return result;
    }
    // a - b + c is a - (b - c): after a minus or a division, the rest changes its signs.
    int half = operands.size() / 2;
    Op middle = operators.get(half - 1);
    return apply(
        inverted ? inverse(middle) : middle,
        join(operands.subList(0, half), operators.subList(0, half - 1), inverted),
        join(
            operands.subList(half, operands.size()),
            operators.subList(half, operators.size()),
            middle == Op.SUBTRACT || middle == Op.DIVIDE));
  }

  private static Op inverse(Op op) {
    return switch (op) {
      case ADD -> Op.SUBTRACT;
      case SUBTRACT -> Op.ADD;
      case MULTIPLY -> Op.DIVIDE;
      default -> Op.MULTIPLY;
    };
  }
}
