package org.limen.model.structure;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiPredicate;
import org.limen.model.Model;
import org.limen.model.Pulse;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Term;
import org.limen.model.expr.Terms;

/**
 * What can change one of a set of states while they are all empty.
 *
 * @param pulse the position of its pulse, or none for the differential equation
 * @param term the sum of all such terms in that right-hand side
 */
public record Source(int state, OptionalInt pulse, Expr term) {
  static List<Source> find(Model model, BitSet states) {
    Vanishing vanishing = new Vanishing(model, states);
    List<Source> all = new ArrayList<>();
    states.stream()
        .forEach(
            state ->
                all.add(new Source(state, OptionalInt.empty(), model.states().get(state).rate())));
    for (int pulse = 0; pulse < model.pulses().size(); pulse++) {
      for (Pulse.Assignment each : model.pulses().get(pulse).assignments()) {
        if (states.get(each.state())) {
          all.add(new Source(each.state(), OptionalInt.of(pulse), each.value()));
        }
      }
    }
    return all.stream()
        .map(whole -> new Source(whole.state, whole.pulse, remaining(whole.term, vanishing)))
        .filter(source -> !Algebra.isZero(source.term))
        .toList();
  }

  private static Expr remaining(Expr formula, Vanishing vanishing) {
    BiPredicate<Expr, Term> opens =
        (bracket, others) ->
            Terms.isSum(bracket)
                && !vanishing.isZero(others.times(Term.of(bracket)))
                && (others.factors().isEmpty() || !Terms.hasMixedSigns(bracket))
                && Terms.partsOf(bracket).stream().anyMatch(vanishing::isZero);
    Expr rest =
        Algebra.sum(
            Terms.of(formula, opens).stream()
                .filter(term -> !vanishing.isZero(term))
                .map(Term::toExpr)
                .toList());
    return vanishing.isZero(Term.of(rest)) ? Expr.ZERO : rest;
  }
}
