package org.limen.chance.runs;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.limen.chance.events.JumpModel;
import org.limen.model.InputException;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Substitution;
import org.limen.model.structure.Dependencies;

/**
 * Output formulas as a stochastic run answers them. An integral is one more continuous state. Any
 * other question about the whole run is one more parameter, which is known once the run is over.
 */
final class Readings {
  /** A question about the whole run. */
  enum Kind {
    INITIAL,
    FINAL,
    PEAK,
    PEAK_TIME,
    FIRST
  }

  /**
   * @param formula of head counts
   */
  record Question(Kind kind, Expr formula) {}

  final List<Expr> integrands = new ArrayList<>();
  final List<Question> questions = new ArrayList<>();
  final List<Expr> formulas;

  private final JumpModel jumps;
  private final int firstIntegral;
  private final UnaryOperator<Expr> inCounts;

  Readings(JumpModel jumps, List<Expr> outputs, int firstIntegral) {
    this.jumps = jumps;
    this.firstIntegral = firstIntegral;
    inCounts = jumps.counts().inCounts();
    for (Expr.Delayed read : Exprs.find(outputs, Expr.Delayed.class)) {
      throw new InputException(
          "An output of a stochastic run cannot read the past, as "
              + ExprPrinter.text(read)
              + " does.");
    }
    UnaryOperator<Expr> answered =
        Substitution.exact(
            node ->
                node instanceof Expr.Query query
                    ? answer(query)
                    : node instanceof Expr.StateVar ? inCounts.apply(node) : node);
    formulas = outputs.stream().map(answered).toList();
  }

  private Expr answer(Expr.Query query) {
    Optional<Kind> kind =
        Stream.of(Kind.values())
            .filter(each -> each.name().equalsIgnoreCase(query.name()))
            .findFirst();
    if (kind.isEmpty() && !"integral".equals(query.name())) {
      throw new InputException(
          query.name()
              + "() is not about one stochastic run. Its outputs may use initial, final, peak, peak_time, first and integral.");
    }
    if (!Exprs.find(query.arguments(), Expr.Query.class).isEmpty()) {
      throw new InputException(
          "In a stochastic run, " + query.name() + " takes a plain formula of the states.");
    }
    Expr formula = inCounts.apply(query.arguments().getFirst());
    if (kind.isEmpty()) {
      integrands.add(formula);
      return new Expr.StateVar(firstIntegral + integrands.size() - 1, ExprPrinter.text(query));
    }
    if ((kind.get() == Kind.PEAK || kind.get() == Kind.PEAK_TIME) && movesBetweenEvents(formula)) {
      throw new InputException(
          "In a stochastic run, "
              + query.name()
              + " takes a formula of head counts, with no t and no continuous state.");
    }
    questions.add(new Question(kind.get(), formula));
    return new Expr.Param(
        jumps.model().parameters().size() + questions.size() - 1, ExprPrinter.text(query));
  }

  private boolean movesBetweenEvents(Expr formula) {
    return Exprs.readsTime(formula)
        || Dependencies.states(List.of(formula)).stream()
            .anyMatch(
                state ->
                    !jumps.counts().isCounted(state)
                        && !Algebra.isZero(jumps.model().states().get(state).rate()));
  }
}
