package org.limen.chance.runs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.limen.chance.events.Event;
import org.limen.chance.events.JumpModel;
import org.limen.model.Model;
import org.limen.model.Pulse;
import org.limen.model.Schedule;
import org.limen.model.Values;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Op;
import org.limen.model.expr.Term;
import org.limen.model.structure.Dependencies;
import org.limen.model.structure.Flow;
import org.limen.solver.code.Kernel;
import org.limen.solver.code.Tape;

/**
 * A jump process and some output formulas, laid out for running. It is safe to share.
 *
 * <p>A run's state holds the model's states in head counts, a tally of the hosts' infections, and
 * the outputs' integrals. One tape holds the events' rates, then the watched formulas, then the
 * rates of the continuous states that any of those read.
 */
public final class StochasticModel {
  final JumpModel jumps;
  final Readings readings;
  final int tally;
  final int width;
  final int events;

  /** For each event, the states that it changes and by how much. */
  final int[][] changed;

  final double[][] amounts;

  /** Each event's rate: 0 for one that is scheduled, and never 0/0. */
  final List<Expr> rates = new ArrayList<>();

  /** The triggers of the pulses that have one, then the formulas of the readings' questions. */
  final List<Expr> watched = new ArrayList<>();

  /** The rate of each state between events. */
  final List<Expr> drifts = new ArrayList<>();

  /** The states that change between events. */
  final BitSet moving = new BitSet();

  /** The states whose size matters to what happens next. The others only count. */
  final BitSet felt;

  /** The states that are both, in the order in which the tape has their rates. */
  final int[] steering;

  final BitSet infected;
  final BitSet hosts;
  final Tape tape;
  final Kernel outputs;

  private LeapCode leapCode;
  private DriftCode driftCode;

  private StochasticModel(JumpModel jumps, List<Expr> formulas) {
    this.jumps = jumps;
    Model model = jumps.model();
    tally = model.states().size();
    readings = new Readings(jumps, formulas, tally + 1);
    width = tally + 1 + readings.integrands.size();
    infected = jumps.infected();
    hosts = jumps.hosts();
    events = jumps.events().size();
    changed = new int[events][];
    amounts = new double[events][];
    BitSet scheduled = jumps.scheduled();
    UnaryOperator<Expr> defined = Undefined.asZero();
    for (int e = 0; e < events; e++) {
      Event event = jumps.events().get(e);
      List<Flow.Change> changes = withTally(event);
      changed[e] = changes.stream().mapToInt(Flow.Change::state).toArray();
      amounts[e] = changes.stream().mapToDouble(Flow.Change::amount).toArray();
      rates.add(scheduled.get(e) ? Expr.ZERO : defined.apply(possible(event)));
    }
    UnaryOperator<Expr> inCounts = jumps.counts().inCounts();
    for (Pulse pulse : model.pulses()) {
      if (pulse.schedule() instanceof Schedule.When(Expr trigger)) {
        watched.add(inCounts.apply(trigger));
      }
    }
    readings.questions.forEach(question -> watched.add(question.formula()));
    for (int i = 0; i < tally; i++) {
      drifts.add(
          jumps.counts().isCounted(i) ? Expr.ZERO : inCounts.apply(model.states().get(i).rate()));
    }
    drifts.add(Expr.ZERO);
    drifts.addAll(readings.integrands);
    drifts.replaceAll(defined);
    IntStream.range(0, width).filter(i -> !Algebra.isZero(drifts.get(i))).forEach(moving::set);
    List<Expr> all = new ArrayList<>(rates);
    all.addAll(watched);
    steering = addSteering(all);
    tape = Tape.of(all);
    felt = Dependencies.states(all);
    felt.or(infected);
    jumps.events().forEach(event -> event.flow().sources().forEach(felt::set));
    outputs = Kernel.compile(Tape.of(readings.formulas));
  }

  /** Compiles the outputs, which are formulas of the model's own states. */
  public static StochasticModel of(JumpModel jumps, List<Expr> outputs) {
    return new StochasticModel(jumps, outputs);
  }

  /**
   * A simulator for one thread.
   *
   * @param times when the outputs are read, ascending; the runs last from the first to the last
   */
  public StochasticSimulator simulator(Values values, double[] times, Method method) {
    return new StochasticSimulator(this, values, times, method);
  }

  /** The number of outputs. */
  public int outputs() {
    return readings.formulas.size();
  }

  synchronized LeapCode leapCode() {
    if (leapCode == null) {
      leapCode = new LeapCode(this);
    }
    return leapCode;
  }

  synchronized DriftCode driftCode() {
    if (driftCode == null) {
      driftCode = new DriftCode(this);
    }
    return driftCode;
  }

  /** What an event changes, with the tally if it infects hosts. */
  List<Flow.Change> withTally(Event event) {
    List<Flow.Change> changes = new ArrayList<>(event.changes());
    if (event.change(hosts) > 0) {
      changes.add(new Flow.Change(tally, event.change(hosts)));
    }
    return changes;
  }

  /** The most that one event changes each state by, and at least 1. */
  double[] largestChanges() {
    double[] largest = new double[width];
    Arrays.fill(largest, 1);
    for (int e = 0; e < events; e++) {
      for (int k = 0; k < changed[e].length; k++) {
        largest[changed[e][k]] = Math.max(largest[changed[e][k]], Math.abs(amounts[e][k]));
      }
    }
    return largest;
  }

  /** The rate, while the individuals are there whom the event needs and does not use up. */
  private Expr possible(Event event) {
    Expr rate = event.rate();
    for (Flow.Change need : event.flow().needs()) {
      Expr state = jumps.model().stateReference(need.state());
      boolean implied = need.amount() == 1 && Term.of(rate).factors().getOrDefault(state, 0) > 0;
      if (!implied && need.amount() > -event.change(need.state())) {
        rate =
            Algebra.choose(
                Algebra.apply(Op.GREATER_OR_EQUAL, state, Algebra.constant(need.amount())),
                rate,
                Expr.ZERO);
      }
    }
    return rate;
  }

  /** Appends the rates of the moving states that the formulas read, directly or through others. */
  private int[] addSteering(List<Expr> formulas) {
    List<Integer> found = new ArrayList<>();
    BitSet left = (BitSet) moving.clone();
    for (int from = 0; from < formulas.size(); ) {
      BitSet read = Dependencies.states(formulas.subList(from, formulas.size()));
      from = formulas.size();
      read.and(left);
      left.andNot(read);
      read.stream().forEach(found::add);
      read.stream().forEach(state -> formulas.add(drifts.get(state)));
    }
    return found.stream().mapToInt(Integer::intValue).toArray();
  }
}
