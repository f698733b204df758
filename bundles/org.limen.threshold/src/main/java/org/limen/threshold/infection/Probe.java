package org.limen.threshold.infection;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.limen.model.Model;
import org.limen.model.Values;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Substitution;
import org.limen.model.expr.Term;
import org.limen.model.expr.Terms;

/**
 * Asks which states a term needs, by evaluating it at an unremarkable point with those states
 * empty. That sees through {@code min}, powers and {@code 1 - exp(-a*I)}, where algebra would not.
 */
final class Probe {
  private static final double GOLDEN = 0.6180339887498949;

  private final Model model;
  private final Set<Integer> infected;
  private final double[] defaults;
  private final double[] nudged;
  private final Map<Collection<Integer>, Evaluator> emptied = new HashMap<>();
  private final Substitution plain;

  Probe(Model model, Collection<Integer> infected) {
    this.model = model;
    this.infected = Set.copyOf(infected);
    defaults = Values.of(model).parameters();
    nudged = defaults.clone();
    for (int i = 0; i < nudged.length; i++) {
      // A default of exactly 0 or 1 would hide a term that other values bring back.
      double nudge = 0.01 * (0.5 + i * GOLDEN % 1);
      nudged[i] = defaults[i] == 0 ? nudge : defaults[i] * (1 - nudge);
    }
    plain = Substitution.simplifying(this::plainLeaf);
  }

  /** The terms of an infected compartment's equation. */
  List<Term> terms(Expr formula) {
    return Terms.of(formula, this::opens);
  }

  /** Whether the term is zero when there is no infection. */
  boolean needsInfection(Term term) {
    return needs(term, infected);
  }

  /** Whether the term is zero when that one state is. */
  boolean isCarriedBy(Term term, int state) {
    return needs(term, Set.of(state));
  }

  boolean needs(Term term, Set<Integer> states) {
    Evaluator empty = emptied(states);
    return term.factors().entrySet().stream()
        .anyMatch(
            factor ->
                factor.getValue() > 0
                    && empty.value(factor.getKey()) == 0
                    && Exprs.contains(
                        factor.getKey(), part -> states.contains(Exprs.stateRead(part))));
  }

  /** Whether the term adds, by its written sign and that of any negative parameter in it. */
  boolean isGain(Term term) {
    return value(term.keeping(Expr.Param.class::isInstance)) > 0;
  }

  /** The term near the default values. */
  double value(Term term) {
    return emptied(Set.of()).value(term.toExpr());
  }

  /** A term that reads no state, at the default values themselves. */
  double defaultValue(Term term) {
    return Evaluator.at(GOLDEN, new double[0], defaults).value(term.toExpr());
  }

  /** The term without names, delays and derived parameters, for comparing with others. */
  Term plain(Term term) {
    return term.rewrite(plain);
  }

  /** The infected state that the term is simply proportional to, or -1. */
  int soleCarrier(Term term) {
    Map<Expr, Integer> read = term.keeping(Exprs::readsState).factors();
    if (read.size() != 1 || !read.containsValue(1)) {
      return -1;
    }
    int state = Exprs.stateRead(read.keySet().iterator().next());
    return infected.contains(state) ? state : -1;
  }

  private boolean opens(Expr bracket, Term rest) {
    List<Term> parts = Terms.partsOf(bracket);
    boolean mixed = Terms.hasMixedSigns(bracket);
    if (needsInfection(Term.of(bracket))) {
      boolean eachNeedsIt =
          parts.stream().allMatch(part -> part.coefficient() == 0 || needsInfection(part));
      return eachNeedsIt && (mixed || !rest.readsState() || !Terms.isSum(bracket));
    }
    if (!Terms.isSum(bracket) || rest.factors().isEmpty()) {
      return Terms.isSum(bracket);
    }
    boolean total = parts.stream().allMatch(part -> Exprs.stateRead(part.toExpr()) >= 0);
    return mixed ? Terms.isNetRate(bracket, rest) : !total;
  }

  private Evaluator emptied(Set<Integer> states) {
    return emptied.computeIfAbsent(
        states,
        key -> {
          double[] state = new double[model.states().size()];
          for (int i = 0; i < state.length; i++) {
            state[i] = states.contains(i) ? 0 : 0.05 + 0.1 * ((i + 1) * GOLDEN % 1);
          }
          return Evaluator.at(GOLDEN, state, nudged);
        });
  }

  private Expr plainLeaf(Expr node) {
    if (node instanceof Expr.Delayed delayed) {
      return delayed.state();
    }
    if (node instanceof Expr.Param parameter) {
      Expr definition = model.parameters().get(parameter.index()).value();
      return Exprs.contains(definition, Expr.Param.class::isInstance)
          ? plain.apply(definition)
          : node;
    }
    return node;
  }
}
