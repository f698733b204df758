package org.limen.exchange.latex;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.limen.exchange.ControlSubject;
import org.limen.model.AnalysisException;
import org.limen.model.Model;
import org.limen.model.Values;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Derivative;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Named;
import org.limen.model.expr.Op;
import org.limen.model.expr.Substitution;
import org.limen.model.structure.TimeVarying;

/** The formulas of Pontryagin's principle for one control problem. */
final class Hamiltonian {
  final List<Expr> adjoints;

  /** One multiplier for each limit. That of a limit on a peak is a function of time. */
  final List<Expr> multipliers;

  /** What the cost and the limits add to the Hamiltonian, and their part at the end time. */
  final Expr running;

  final Expr terminal;

  private final TimeVarying throughDerived;

  /**
   * Each term of the equations, with the signed sum of the adjoints of the states that it moves.
   */
  private final Map<Expr, Expr> terms = new LinkedHashMap<>();

  /** Throws an {@link AnalysisException} for a problem that is not of the textbook form. */
  Hamiltonian(Values values, ControlSubject problem) {
    Model model = values.model();
    Map<Integer, Expr> themselves = new LinkedHashMap<>();
    problem.controls().forEach(each -> themselves.put(each.parameter().index(), each.parameter()));
    throughDerived = new TimeVarying(values, themselves);
    adjoints = symbols("adjoint ", model.states().size());
    multipliers = symbols("multiplier ", problem.limits().size());
    List<Expr> along = new ArrayList<>();
    List<Expr> atEnd = new ArrayList<>();
    split(problem.cost(), Expr.ONE, along, atEnd);
    for (int k = 0; k < multipliers.size(); k++) {
      Expr excess = problem.limits().get(k).excess();
      Optional<Expr> pointwise = pointwise(excess);
      if (pointwise.isPresent()) {
        along.add(Algebra.multiply(multipliers.get(k), pointwise.get()));
      } else {
        split(excess, multipliers.get(k), along, atEnd);
      }
    }
    running = Algebra.sum(along);
    terminal = Algebra.sum(atEnd);
    for (int state = 0; state < adjoints.size(); state++) {
      collect(model.states().get(state).rate(), adjoints.get(state));
    }
  }

  /** For a limit on a peak, what must be at most 0 all along. */
  static Optional<Expr> pointwise(Expr excess) {
    boolean shifted =
        excess instanceof Apply gap && (gap.op() == Op.SUBTRACT || gap.op() == Op.ADD);
    Expr lesser = shifted ? excess.children().getFirst() : excess;
    if (!(lesser instanceof Expr.Query peak && "peak".equals(peak.name()))
        || Exprs.find(List.of(excess), Expr.Query.class).size() > 1) {
      return Optional.empty();
    }
    return Optional.of(
        Substitution.exact(part -> part.equals(peak) ? peak.arguments().getFirst() : part)
            .apply(excess));
  }

  /** The derivative by a state, a delayed state or a control, term by term, times a sign. */
  Expr slope(Expr variable, int sign) {
    List<Expr> parts = new ArrayList<>(List.of(signed(sign, derivative(running, variable))));
    terms.forEach(
        (term, weight) ->
            parts.add(signed(sign, Algebra.multiply(weight, derivative(term, variable)))));
    return parts.stream().reduce(Expr.ZERO, Algebra::add);
  }

  Expr derivative(Expr formula, Expr variable) {
    return Tidy.of(Derivative.by(variable).apply(throughDerived.apply(formula)));
  }

  /** A formula with a control at 0. Names of formulas that do not read it are kept. */
  static Expr atZero(Expr formula, Expr control) {
    if (!Exprs.contains(formula, control::equals)) {
      return formula;
    }
    return switch (formula) {
      case Named named -> atZero(named.body(), control);
      case Apply apply ->
          Algebra.apply(
              apply.op(), apply.children().stream().map(each -> atZero(each, control)).toList());
      default -> Expr.ZERO;
    };
  }

  private static Expr signed(int sign, Expr formula) {
    return Tidy.of(sign < 0 ? Algebra.negate(formula) : formula);
  }

  private void collect(Expr rate, Expr weight) {
    if (rate instanceof Apply sum && (sum.op() == Op.ADD || sum.op() == Op.SUBTRACT)) {
      collect(sum.argument(0), weight);
      collect(sum.argument(1), sum.op() == Op.ADD ? weight : Algebra.negate(weight));
    } else if (Tidy.of(rate) instanceof Apply negation && negation.op() == Op.NEGATE) {
      collect(negation.argument(0), Algebra.negate(weight));
    } else {
      terms.merge(Tidy.of(rate), weight, (earlier, next) -> Algebra.add(next, earlier));
    }
  }

  /** Sorts a weighted formula into what stands under an integral and what is read at the end. */
  private static void split(Expr formula, Expr weight, List<Expr> along, List<Expr> atEnd) {
    Substitution finals =
        Substitution.exact(
            part ->
                part instanceof Expr.Query q && "final".equals(q.name())
                    ? q.arguments().getFirst()
                    : part);
    Expr plain = finals.apply(formula);
    Expr rest = plain;
    for (Expr.Query query : Exprs.find(List.of(plain), Expr.Query.class)) {
      Expr factor = Derivative.by(query).apply(plain);
      boolean nested = Exprs.find(query.arguments(), Expr.Query.class).size() > 0;
      if (!"integral".equals(query.name())
          || nested
          || Exprs.readsState(factor)
          || Exprs.contains(factor, Expr.Query.class::isInstance)) {
        throw new AnalysisException(
            "The optimality conditions are left out: with "
                + ExprPrinter.brief(query, 60)
                + ", the problem is not a sum of integrals and end values.");
      }
      along.add(Algebra.multiply(Algebra.multiply(weight, factor), query.arguments().getFirst()));
      rest = atZero(rest, query);
    }
    atEnd.add(Algebra.multiply(weight, rest));
  }

  private static List<Expr> symbols(String kind, int count) {
    return IntStream.range(0, count).<Expr>mapToObj(k -> new Expr.Param(-1, kind + k)).toList();
  }
}
