package org.limen.chance.runs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.limen.chance.events.Event;
import org.limen.chance.events.HeadCounts;
import org.limen.chance.events.PulseDraws;
import org.limen.model.Pulse;
import org.limen.model.Schedule;
import org.limen.model.expr.Expr;
import org.limen.model.structure.Dependencies;
import org.limen.model.structure.Flow;
import org.limen.model.structure.PulseTrain;
import org.limen.model.structure.Timetable;
import org.limen.solver.code.Tape;

/** Fires the pulses of a run, as draws among whole individuals. */
final class RandomPulses {
  private static final int MOST_ROUNDS = 1000;

  /** Shares that were typed to nine digits add up to 1. */
  private static final double WHOLE = 1e-9;

  /** The pulses that found fewer individuals than they were to take. */
  final BitSet wanting = new BitSet();

  private final RunState run;
  private final Watches watches;
  private final Drift drift;
  private final List<PulseDraws> pulses;
  private final List<Timetable.Firing> firings;
  private final int[] pulseOfTrigger;
  private final Tape[] tapes;
  private final BitSet due = new BitSet();
  private final double[] before;
  private final double from;
  private double[] nodes = {};
  private int next;

  RandomPulses(RunState run, Watches watches, Drift drift, double from, double to) {
    this.run = run;
    this.watches = watches;
    this.drift = drift;
    this.from = from;
    List<Pulse> written = run.code.jumps.model().pulses();
    pulses = run.code.jumps.pulses();
    firings = Timetable.of(run.values).between(from, to);
    pulseOfTrigger =
        IntStream.range(0, written.size())
            .filter(k -> written.get(k).schedule() instanceof Schedule.When)
            .toArray();
    tapes = new Tape[pulses.size()];
    before = new double[run.x.length];
  }

  void reset() {
    next = 0;
    due.clear();
    wanting.clear();
  }

  /** The time of the next scheduled pulse, or infinity. */
  double next() {
    return next < firings.size() ? firings.get(next).time() : Double.POSITIVE_INFINITY;
  }

  /** Fires those whose time it is, and those that are triggered. */
  void fireScheduled() {
    while (next() <= run.t + PulseTrain.rounding(run.t, from)) {
      // A time that is listed twice fires twice.
      if (due.get(firings.get(next).pulse())) {
        fireTriggered();
      }
      due.set(firings.get(next++).pulse());
    }
    fireTriggered();
  }

  /**
   * Looks at the state, and fires what is due in written order, again while pulses trigger others.
   */
  void fireTriggered() {
    look();
    for (int round = 0; !due.isEmpty(); round++) {
      if (round == MOST_ROUNDS) {
        throw run.failure(
            "the pulse " + describe(due.nextSetBit(0)) + " keeps being triggered again.");
      }
      for (int k = due.nextSetBit(0); k >= 0; k = due.nextSetBit(k + 1)) {
        due.clear(k);
        fire(k);
        look();
      }
    }
  }

  private void look() {
    watches.look();
    if (!watches.triggered.isEmpty()) {
      watches.triggered.stream().forEach(trigger -> due.set(pulseOfTrigger[trigger]));
      watches.triggered.clear();
    }
  }

  private void fire(int index) {
    drift.advance();
    PulseDraws pulse = pulses.get(index);
    Tape tape = tape(index);
    tape.run(run.t, run.x, run.parameters, nodes);
    if (nodes[tape.output(0)] == 0) {
      return;
    }
    double[] values = new double[tape.outputs() - 1];
    Arrays.setAll(values, k -> nodes[tape.output(k + 1)]);
    if (!DoubleStream.of(values).allMatch(Double::isFinite)) {
      throw run.failure(
          "the pulse " + describe(index) + " gives a value that is infinite or undefined.");
    }
    System.arraycopy(run.x, 0, before, 0, before.length);
    int part = 0;
    for (Map.Entry<Integer, List<Event>> share : pulse.shares().entrySet()) {
      drawShares(index, share.getKey(), share.getValue(), values, part);
      part += share.getValue().size();
    }
    for (Event amount : pulse.amounts()) {
      move(amount, run.draws.rounded(values[part++]));
    }
    for (Pulse.Assignment assignment : pulse.assignments()) {
      run.x[assignment.state()] = values[part++];
    }
    pulse.parts().forEach(each -> giveBack(index, each));
    run.unsettled = true;
  }

  /** Each member leaves by one way at most, so those ways are one multinomial draw. */
  private void drawShares(int pulse, int state, List<Event> parts, double[] means, int first) {
    double members = before[state];
    double left = members;
    double room = 1;
    for (int k = 0; k < parts.size() && members > 0; k++) {
      Event part = parts.get(k);
      double share = Math.abs(means[first + k]) / members;
      double sign = Math.signum(means[first + k]);
      if (sign * part.change(state) == -1) {
        if (share > room + WHOLE) {
          wanting.set(pulse);
        }
        double moved = run.draws.binomial(left, share >= room - WHOLE ? 1 : share / room);
        move(part, sign * moved);
        left -= moved;
        room -= share;
      } else {
        double each = HeadCounts.isWhole(share) ? Math.rint(share) : Math.floor(share);
        move(part, sign * (each * members + run.draws.binomial(members, share - each)));
      }
    }
  }

  private void move(Event part, double times) {
    part.changes().forEach(change -> run.x[change.state()] += times * change.amount());
    int infections = part.change(run.code.hosts);
    // Cases that a pulse brings in from outside are no infections of the run's.
    if (infections > 0 && Dependencies.states(List.of(part.rate())).intersects(run.code.infected)) {
      run.x[run.code.tally] += times * infections;
    }
  }

  /** Takes back what a part has moved out of a state that did not have it. */
  private void giveBack(int pulse, Event part) {
    for (Flow.Change change : part.changes()) {
      if (run.x[change.state()] < 0) {
        wanting.set(pulse);
        double missing = -run.x[change.state()];
        move(part, Math.signum(change.amount()) * Math.ceil(missing / Math.abs(change.amount())));
      }
    }
  }

  /** The condition, the parts' means, and then the continuous states' values. */
  private Tape tape(int index) {
    if (tapes[index] == null) {
      PulseDraws pulse = pulses.get(index);
      List<Expr> formulas = new ArrayList<>(List.of(pulse.condition().orElse(Expr.ONE)));
      pulse.parts().stream().map(Event::rate).map(Undefined.asZero()).forEach(formulas::add);
      pulse.assignments().forEach(assignment -> formulas.add(assignment.value()));
      tapes[index] = Tape.of(formulas);
      nodes = new double[Math.max(nodes.length, tapes[index].size())];
    }
    return tapes[index];
  }

  private String describe(int pulse) {
    return run.code.jumps.model().pulses().get(pulse).describe();
  }
}
