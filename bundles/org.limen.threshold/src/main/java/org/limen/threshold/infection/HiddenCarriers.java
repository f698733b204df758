package org.limen.threshold.infection;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.limen.model.Model;
import org.limen.model.Pulse;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Term;

/**
 * Finds compartments that carry infection but are not listed, such as the recovered where they
 * relapse. They are filled by infection alone, and they feed it.
 */
final class HiddenCarriers {
  private HiddenCarriers() {}

  /** The listed compartments and the hidden ones, in the order of the equations. */
  static List<Integer> complete(Model model, List<Integer> listed) {
    Probe probe = new Probe(model, listed);
    Set<Integer> carriers = new TreeSet<>(listed);
    Set<Integer> downstream = null;
    List<Integer> unchecked = new ArrayList<>(listed);
    while (!unchecked.isEmpty()) {
      for (Term term : gains(model, unchecked.removeLast(), probe)) {
        if (probe.needsInfection(term) || probe.needs(term, Set.copyOf(carriers))) {
          continue;
        }
        downstream = downstream == null ? filledByInfectionAlone(model, listed, probe) : downstream;
        for (int state : statesIn(term)) {
          if (downstream.contains(state) && carriers.add(state)) {
            unchecked.add(state);
          }
        }
      }
    }
    return List.copyOf(carriers);
  }

  private static Set<Integer> filledByInfectionAlone(
      Model model, List<Integer> listed, Probe probe) {
    Set<Integer> filled = new HashSet<>(listed);
    boolean grew = true;
    while (grew) {
      grew = false;
      for (int state = 0; state < model.states().size(); state++) {
        Set<Integer> sources = Set.copyOf(filled);
        List<Term> gains = filled.contains(state) ? List.of() : gains(model, state, probe);
        if (!gains.isEmpty() && gains.stream().allMatch(gain -> probe.needs(gain, sources))) {
          grew |= filled.add(state);
        }
      }
    }
    return filled;
  }

  private static List<Term> gains(Model model, int state, Probe probe) {
    List<Term> terms = new ArrayList<>(probe.terms(model.states().get(state).rate()));
    for (Pulse pulse : model.pulses()) {
      pulse.assignments().stream()
          .filter(assignment -> assignment.state() == state)
          .flatMap(assignment -> probe.terms(assignment.value()).stream())
          .filter(term -> !probe.isCarriedBy(term, state))
          .forEach(terms::add);
    }
    return terms.stream().filter(probe::isGain).toList();
  }

  private static List<Integer> statesIn(Term term) {
    Expr above = term.keeping(factor -> term.factors().get(factor) > 0).toExpr();
    return Exprs.parts(List.of(above)).stream()
        .map(Exprs::stateRead)
        .filter(state -> state >= 0)
        .toList();
  }
}
