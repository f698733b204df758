package org.limen.threshold.infection;

import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.limen.model.Model;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Term;
import org.limen.model.expr.Terms;
import org.limen.model.structure.Defaults;
import org.limen.model.structure.Vanishing;

/** Cuts formulas into terms, and says which states each needs, from the model's structure. */
final class TermReader {
  private final BitSet infected = new BitSet();
  private final Defaults defaults;
  private final Vanishing withoutInfection;
  private final Vanishing withoutOne;
  private int emptied = -1;

  TermReader(Model model, Collection<Integer> infected) {
    infected.forEach(this.infected::set);
    defaults = new Defaults(model);
    withoutInfection = new Vanishing(model, this.infected);
    withoutOne = new Vanishing(model);
  }

  /** The terms of an infected compartment's equation. */
  List<Term> terms(Expr formula) {
    return Terms.of(formula, this::opens);
  }

  /** Whether the term is zero when there is no infection. */
  boolean needsInfection(Term term) {
    return withoutInfection.isZero(term);
  }

  /** Whether the term is zero when that one state is. */
  boolean isCarriedBy(Term term, int state) {
    if (state != emptied) {
      if (emptied >= 0) {
        withoutOne.setEmpty(emptied, false);
      }
      withoutOne.setEmpty(state, true);
      emptied = state;
    }
    return withoutOne.isZero(term);
  }

  boolean isGain(Term term) {
    return defaults.isGain(term);
  }

  /** The factors that read no state, at the default values. */
  double rate(Term term) {
    return defaults.value(term.keeping(factor -> !Exprs.readsState(factor)).toExpr());
  }

  /** The term without names, delays and derived parameters, for comparing with others. */
  Term plain(Term term) {
    return defaults.plain(term);
  }

  /** The infected state that the term is simply proportional to, or -1. */
  int soleCarrier(Term term) {
    Map<Expr, Integer> read = term.keeping(Exprs::readsState).factors();
    if (read.size() != 1 || !read.containsValue(1)) {
      return -1;
    }
    int state = Exprs.stateRead(read.keySet().iterator().next());
    return state >= 0 && infected.get(state) ? state : -1;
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
}
