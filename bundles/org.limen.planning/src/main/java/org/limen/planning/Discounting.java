package org.limen.planning;

import org.limen.model.InputException;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Op;
import org.limen.model.expr.Term;

/**
 * Turns a cost or a burden into its value at the start of the run.
 *
 * @param force the continuous rate, in the model's unit of time
 */
public record Discounting(double force, double from) {

  /**
   * An integral is weighted along the way. So is the growth of a state that adds something up,
   * jumps included, through integration by parts. What reads no state is spent at the start.
   */
  public Expr apply(Expr formula) {
    return force == 0 ? formula : discounted(formula);
  }

  private Expr discounted(Expr part) {
    if (part instanceof Expr.Query query) {
      return switch (query.name()) {
        case "integral" -> Goal.query("integral", weighted(query.arguments().getFirst()));
        case "final" -> accumulated(query.arguments().getFirst());
        case "initial" -> query;
        default ->
            throw new InputException(
                query.name()
                    + "() is no amount that builds up over time, so it cannot be discounted.");
      };
    }
    if (!Exprs.contains(part, Expr.Query.class::isInstance)) {
      return Exprs.readsState(part) ? accumulated(part) : part;
    }
    Apply operation = (Apply) Term.meaning(part);
    return Apply.of(operation.op(), operation.children().stream().map(this::discounted).toList());
  }

  private Expr accumulated(Expr total) {
    return Algebra.add(
        Goal.query("final", weighted(total)),
        Algebra.multiply(Algebra.constant(force), Goal.query("integral", weighted(total))));
  }

  private Expr weighted(Expr amount) {
    Expr elapsed = Algebra.subtract(Expr.TIME, Algebra.constant(from));
    return Algebra.multiply(
        amount, Algebra.apply(Op.EXP, Algebra.multiply(Algebra.constant(-force), elapsed)));
  }
}
