package org.limen.threshold.infection;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.limen.model.Model;
import org.limen.model.Pulse;
import org.limen.model.expr.Term;
import org.limen.model.structure.Dependencies;
import org.limen.model.structure.Structure;
import org.limen.model.structure.Vanishing;

/**
 * Finds compartments that carry infection but are not listed, such as the recovered where they
 * relapse. They are filled by infection alone, and they feed it.
 */
final class HiddenCarriers {
  private HiddenCarriers() {}

  /** The listed compartments and the hidden ones, in the order of the equations. */
  static List<Integer> complete(Model model, List<Integer> listed) {
    BitSet carriers = new BitSet();
    listed.forEach(carriers::set);
    if (Structure.of(model).sources(carriers).isEmpty()) {
      return listed;
    }
    TermReader reader = new TermReader(model, listed);
    BitSet downstream = filledByInfectionAlone(model, carriers, reader);
    Vanishing withoutCarriers = new Vanishing(model, carriers);
    List<Integer> unchecked = new ArrayList<>(listed);
    while (!unchecked.isEmpty()) {
      for (Term term : gains(model, unchecked.removeLast(), reader)) {
        BitSet hidden = withoutCarriers.isZero(term) ? new BitSet() : statesIn(term);
        hidden.and(downstream);
        hidden.andNot(carriers);
        carriers.or(hidden);
        hidden.stream().forEach(state -> withoutCarriers.setEmpty(state, true));
        hidden.stream().forEach(unchecked::add);
      }
    }
    return carriers.stream().boxed().toList();
  }

  private static BitSet filledByInfectionAlone(Model model, BitSet listed, TermReader reader) {
    BitSet filled = (BitSet) listed.clone();
    Vanishing without = new Vanishing(model, listed);
    Dependencies dependencies = Structure.of(model).dependencies();
    Deque<Integer> waiting =
        new ArrayDeque<>(IntStream.range(0, model.states().size()).boxed().toList());
    while (!waiting.isEmpty()) {
      int state = waiting.poll();
      List<Term> gains = filled.get(state) ? List.of() : gains(model, state, reader);
      if (!gains.isEmpty() && gains.stream().allMatch(without::isZero)) {
        filled.set(state);
        without.setEmpty(state, true);
        dependencies.readers(state).forEach(waiting::add);
      }
    }
    return filled;
  }

  private static List<Term> gains(Model model, int state, TermReader reader) {
    List<Term> terms = new ArrayList<>(reader.terms(model.states().get(state).rate()));
    for (Pulse pulse : model.pulses()) {
      pulse.assignments().stream()
          .filter(assignment -> assignment.state() == state)
          .flatMap(assignment -> reader.terms(assignment.value()).stream())
          .filter(term -> !reader.isCarriedBy(term, state))
          .forEach(terms::add);
    }
    return terms.stream().filter(reader::isGain).toList();
  }

  private static BitSet statesIn(Term term) {
    return Dependencies.states(
        List.of(term.keeping(factor -> term.factors().get(factor) > 0).toExpr()));
  }
}
