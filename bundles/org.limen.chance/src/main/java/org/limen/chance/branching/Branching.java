package org.limen.chance.branching;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.limen.chance.events.Event;
import org.limen.chance.events.JumpModel;
import org.limen.chance.events.PulseDraws;
import org.limen.chance.events.Wait;
import org.limen.model.AnalysisException;
import org.limen.model.expr.Derivative;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.structure.Dependencies;
import org.limen.model.structure.Flow;
import org.limen.solver.code.Kernel;
import org.limen.solver.code.Tape;

/**
 * A jump process while infection is rare: each infected individual acts alone, at the rates that
 * the uninfected compartments give it. The kinds of individual are the infected states, and the
 * stages of delays that lead to them. Safe to share.
 */
final class Branching {
  /**
   * What one individual does.
   *
   * @param stays whether it is still there afterwards
   * @param offspring the others that it leaves, one entry each: a kind, or a wait counted on from
   *     the last kind
   */
  record Outcome(boolean stays, int[] offspring) {}

  /**
   * One event as one kind of individual brings it about. Either outcome is absent if it would need
   * a second infected individual.
   *
   * @param slope the event's rate, or a pulse's amount, for each such individual
   */
  record Act(
      int kind, Event event, Expr slope, Optional<Outcome> forwards, Optional<Outcome> backwards) {}

  /** An act of a pulse: a draw among the individual's own state, or among a large other one. */
  record PulseAct(Act act, boolean own) {}

  final JumpModel jumps;

  /** The state of each kind. */
  final int[] states;

  final List<Act> acts = new ArrayList<>();
  final List<List<PulseAct>> pulses = new ArrayList<>();
  final List<Wait> waits;
  final Kernel slopes;

  private final BitSet rare;
  private final int[] kindOf;
  private final Map<Integer, Integer> waitBegunBy = new HashMap<>();

  Branching(JumpModel jumps) {
    this.jumps = jumps;
    rare = jumps.infected();
    Set<Wait> leading = new LinkedHashSet<>();
    for (int known = -1; known < leading.size(); ) {
      known = leading.size();
      jumps.waits().stream().filter(wait -> leadsToInfection(wait, leading)).forEach(leading::add);
      leading.forEach(wait -> wait.stage().ifPresent(stage -> rare.set(stage.state())));
    }
    waits = List.copyOf(leading);
    waits.forEach(wait -> waitBegunBy.put(wait.start(), waitBegunBy.size()));
    states = rare.stream().toArray();
    kindOf = new int[jumps.model().states().size()];
    IntStream.range(0, states.length).forEach(kind -> kindOf[states[kind]] = kind);
    for (int e = 0; e < jumps.events().size(); e++) {
      if (Exprs.find(List.of(jumps.events().get(e).rate()), Expr.Delayed.class).isEmpty()) {
        acts.addAll(acts(jumps.events().get(e), e));
      }
    }
    IntStream.range(0, jumps.pulses().size()).forEach(pulse -> pulses.add(pulseActs(pulse)));
    slopes = Kernel.compile(Tape.of(acts.stream().map(Act::slope).toList()));
  }

  int kinds() {
    return states.length;
  }

  int kindOf(int state) {
    return kindOf[state];
  }

  /** Those whom the event at a position leaves behind. */
  int[] offspring(int event) {
    return outcome(jumps.events().get(event), event, -1, 1).orElseThrow().offspring();
  }

  private boolean leadsToInfection(Wait wait, Set<Wait> known) {
    return wait.stage().filter(stage -> rare.get(stage.state())).isPresent()
        || wait.exits().stream()
            .anyMatch(
                exit ->
                    jumps.events().get(exit.event()).flow().targets().anyMatch(rare::get)
                        || known.stream().anyMatch(next -> next.start() == exit.event()));
  }

  private List<Act> acts(Event event, int position) {
    if (!waitBegunBy.containsKey(position)
        && event.changes().stream().noneMatch(change -> rare.get(change.state()))) {
      return List.of();
    }
    return Dependencies.states(List.of(event.rate())).stream()
        .filter(rare::get)
        .mapToObj(
            state ->
                new Act(
                    kindOf[state],
                    event,
                    Derivative.by(jumps.model().stateReference(state)).apply(event.rate()),
                    outcome(event, position, state, 1),
                    outcome(event, -1, state, -1)))
        .toList();
  }

  /**
   * @param actor the state of the individual that acts; -1 at the end of a wait, which it leaves
   */
  private Optional<Outcome> outcome(Event event, int position, int actor, int direction) {
    IntStream.Builder offspring = IntStream.builder();
    Optional<Integer> wait = Optional.ofNullable(waitBegunBy.get(position));
    wait.ifPresent(index -> offspring.add(kinds() + index));
    int stage = wait.map(waits::get).flatMap(Wait::stage).map(Wait.Stage::state).orElse(-1);
    boolean stays = true;
    for (Flow.Change change : event.changes()) {
      int amount = direction * change.amount();
      if (!rare.get(change.state()) || change.state() == stage || amount < 0 && actor < 0) {
        continue;
      }
      if (amount < 0 && (change.state() != actor || amount < -1)) {
        return Optional.empty();
      }
      stays &= amount > 0;
      IntStream.range(0, amount).forEach(each -> offspring.add(kindOf[change.state()]));
    }
    return Optional.of(new Outcome(stays, offspring.build().toArray()));
  }

  private List<PulseAct> pulseActs(int pulse) {
    PulseDraws draws = jumps.pulses().get(pulse);
    for (Event amount : draws.amounts()) {
      if (!acts(amount, -1).isEmpty()) {
        throw new AnalysisException(
            "In the pulse "
                + jumps.model().pulses().get(pulse).describe()
                + ", what becomes of one infected individual depends on the others: "
                + amount.describe(jumps.model())
                + ". That is no branching process. Stochastic runs can follow it.");
      }
    }
    List<PulseAct> all = new ArrayList<>();
    draws
        .shares()
        .forEach(
            (state, parts) ->
                parts.forEach(
                    part ->
                        acts(part, -1)
                            .forEach(
                                act -> all.add(new PulseAct(act, states[act.kind()] == state)))));
    return all;
  }
}
