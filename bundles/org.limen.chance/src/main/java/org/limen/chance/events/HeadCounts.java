package org.limen.chance.events;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.model.Values;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Substitution;
import org.limen.model.expr.Term;
import org.limen.model.structure.Flow;
import org.limen.model.structure.Structure;

/** Which of a model's states count individuals, and how many individuals their 1 stands for. */
public final class HeadCounts {
  /** A number this near to a whole one is that one, but for rounding. */
  private static final double WHOLE = 1e-9;

  private final Model model;
  private final BitSet counted = new BitSet();
  private final Expr[] populations;

  /**
   * @param given populations by state, in place of the model's own
   */
  HeadCounts(Model model, Map<Integer, Expr> given) {
    this.model = model;
    Structure structure = Structure.of(model);
    List<Flow> flows = new ArrayList<>(structure.flows());
    for (int pulse = 0; pulse < model.pulses().size(); pulse++) {
      // A state that pulses only set or top up, such as a switched rate, is no head count.
      structure.flows(pulse).stream().filter(HeadCounts::movesIndividuals).forEach(flows::add);
    }
    flows.forEach(flow -> flow.changes().forEach(change -> counted.set(change.state())));
    model.invasion().ifPresent(invasion -> invasion.states().forEach(counted::set));
    counted.andNot(structure.continuous());
    populations = new Expr[model.states().size()];
    given.forEach((state, size) -> populations[state] = size);
    spread(flows);
    counted.stream()
        .filter(state -> populations[state] == null)
        .forEach(state -> populations[state] = structure.population(state).orElse(null));
    spread(flows);
    Arrays.setAll(
        populations, i -> counted.get(i) && populations[i] != null ? populations[i] : Expr.ONE);
  }

  /** Whether a number is a whole one, but for rounding. */
  public static boolean isWhole(double value) {
    return Math.abs(value - Math.rint(value)) <= WHOLE * Math.max(1, Math.abs(value) / 1e3);
  }

  public boolean isCounted(int state) {
    return counted.get(state);
  }

  /** How many individuals a value of 1 stands for: 1, but in a share. */
  public Expr population(int state) {
    return populations[state];
  }

  /** Rewrites formulas of the states as formulas of their head counts, for one thread. */
  public UnaryOperator<Expr> inCounts() {
    return Substitution.exact(
        node ->
            Exprs.stateRead(node) < 0
                ? node
                : Algebra.divide(node, populations[Exprs.stateRead(node)]));
  }

  /** A state of the model in head counts, which need not be whole. */
  public double[] scaled(double[] state, Values values) {
    double[] counts = state.clone();
    for (int i = 0; i < counts.length; i++) {
      double size = values.evaluate(populations[i]);
      if (!(size > 0 && Double.isFinite(size))) {
        throw new InputException(
            "The population of "
                + name(i)
                + " is "
                + Numbers.brief(size)
                + ". It must be above 0.");
      }
      counts[i] *= size;
    }
    return counts;
  }

  /**
   * The start in whole individuals. Refuses a model that is in shares, and names what it rounds.
   */
  public double[] start(Values values, Consumer<String> rounded) {
    double[] counts = scaled(values.start(), values);
    for (int i = counted.nextSetBit(0); i >= 0; i = counted.nextSetBit(i + 1)) {
      if (!isWhole(counts[i]) && counts[i] < 1 || counts[i] < 0) {
        throw new InputException(notHeads(i, counts[i]));
      }
      if (!isWhole(counts[i])) {
        rounded.accept(name(i));
      }
      counts[i] = Math.rint(counts[i]);
    }
    return counts;
  }

  /** The part of a flow that changes head counts, if there is one. */
  Optional<Event> event(Flow flow, UnaryOperator<Expr> inCounts) {
    List<Flow.Change> changes =
        flow.changes().stream().filter(change -> counted.get(change.state())).toList();
    if (changes.isEmpty()) {
      return Optional.empty();
    }
    int first = changes.getFirst().state();
    for (Flow.Change change : changes) {
      if (!populations[change.state()].equals(populations[first])) {
        throw new InputException(
            "Individuals move between "
                + name(first)
                + " and "
                + name(change.state())
                + ", so both must be shares of the same population.");
      }
    }
    Expr rate = Algebra.multiply(populations[first], inCounts.apply(flow.rate()));
    return Optional.of(
        new Event(new Flow(flow.rate(), changes, flow.origin(), flow.needs()), rate));
  }

  private String notHeads(int state, double count) {
    String start = name(state) + " starts at " + Numbers.brief(count);
    String otherwise = " If it counts nothing, add the line \"continuous " + name(state) + "\".";
    if (count < 0) {
      return start + ", and a head count cannot be negative." + otherwise;
    }
    if (!populations[state].equals(Expr.ONE)) {
      return start + " individuals. Give a larger population or a larger start.";
    }
    return start
        + ", which looks like a share, and chance acts on whole individuals. Give the states as head"
        + " counts, or give the population size: --population 10000, or a line such as \"population"
        + " 10000: "
        + name(state)
        + "\"."
        + otherwise;
  }

  private String name(int state) {
    return model.states().get(state).name();
  }

  private static boolean movesIndividuals(Flow flow) {
    Term amount = Term.of(flow.rate());
    return flow.changes().size() > 1
        || amount.factors().keySet().stream().anyMatch(Expr.StateVar.class::isInstance)
            && (amount.factors().size() > 1 || Math.abs(amount.coefficient()) != 1);
  }

  /** States that exchange individuals are shares of one population. */
  private void spread(List<Flow> flows) {
    for (boolean grew = true; grew; ) {
      grew = false;
      for (Flow flow : flows) {
        int[] states =
            flow.changes().stream().mapToInt(Flow.Change::state).filter(counted::get).toArray();
        Optional<Expr> known =
            IntStream.of(states).mapToObj(i -> populations[i]).filter(Objects::nonNull).findFirst();
        for (int state : states) {
          if (populations[state] == null && known.isPresent()) {
            populations[state] = known.get();
            grew = true;
          }
        }
      }
    }
  }
}
