package org.limen.chance.runs;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Derivative;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Op;
import org.limen.model.structure.Dependencies;
import org.limen.solver.code.Kernel;
import org.limen.solver.code.Tape;

/** What leaps need of a model. It is safe to share. */
final class LeapCode {
  /** The events' rates. */
  final Kernel rates;

  /** For each state, how fast the events that change it answer to its own size. */
  final Kernel responses;

  /** The questions about a peak, by their position among the readings'. */
  final int[] peaks;

  /** The states that each of their formulas reads. */
  final int[][] peakStates;

  /** How fast the variance of each of their formulas grows. */
  final Kernel variances;

  /** The events that may be leapt over at all. */
  final boolean[] leapable;

  /** For each event, the felt states that it changes or reads. */
  final int[][] coupled;

  /** The events whose rates read the time, and a tape of those rates. */
  final int[] timeDriven;

  final Tape timeDrivenRates;

  /**
   * What jumps as the states move: the triggers first, then conditions and steps in any formula.
   */
  final Tape switches;

  final int triggers;
  final int[][] switchStates;

  LeapCode(StochasticModel code) {
    rates = Kernel.compile(Tape.of(code.rates));
    responses = Kernel.compile(Tape.of(responses(code)));
    List<Readings.Question> questions = code.readings.questions;
    peaks =
        IntStream.range(0, questions.size())
            .filter(
                q ->
                    EnumSet.of(Readings.Kind.PEAK, Readings.Kind.PEAK_TIME)
                        .contains(questions.get(q).kind()))
            .toArray();
    peakStates =
        IntStream.of(peaks)
            .mapToObj(q -> statesOf(questions.get(q).formula()))
            .toArray(int[][]::new);
    variances =
        Kernel.compile(
            Tape.of(
                IntStream.of(peaks)
                    .mapToObj(q -> variance(code, questions.get(q).formula()))
                    .toList()));
    BitSet unleapable = code.jumps.scheduled();
    code.jumps.waits().forEach(wait -> unleapable.set(wait.start()));
    leapable = new boolean[code.events];
    coupled = new int[code.events][];
    for (int e = 0; e < code.events; e++) {
      BitSet states = Dependencies.states(List.of(code.rates.get(e)));
      leapable[e] = !unleapable.get(e) && !states.intersects(code.moving);
      IntStream.of(code.changed[e]).filter(code.felt::get).forEach(states::set);
      coupled[e] = states.stream().toArray();
    }
    timeDriven =
        IntStream.range(0, code.events).filter(e -> Exprs.readsTime(code.rates.get(e))).toArray();
    timeDrivenRates = Tape.of(IntStream.of(timeDriven).mapToObj(code.rates::get).toList());
    triggers = code.watched.size() - questions.size();
    List<Expr> jumping = new ArrayList<>(code.watched.subList(0, triggers));
    questions.stream()
        .filter(each -> each.kind() == Readings.Kind.FIRST)
        .forEach(each -> jumping.add(each.formula()));
    Exprs.find(Stream.concat(code.rates.stream(), code.drifts.stream()).toList(), Apply.class)
        .stream()
        .filter(part -> part.op().jumps() && part.op() != Op.MOD && Exprs.readsState(part))
        .forEach(jumping::add);
    switches = Tape.of(jumping);
    switchStates = jumping.stream().map(LeapCode::statesOf).toArray(int[][]::new);
  }

  private static int[] statesOf(Expr formula) {
    return Dependencies.states(List.of(formula)).stream().toArray();
  }

  private static List<Expr> responses(StochasticModel code) {
    List<List<Expr>> terms =
        Stream.generate(() -> (List<Expr>) new ArrayList<Expr>()).limit(code.width).toList();
    for (int e = 0; e < code.events; e++) {
      for (int k = 0; k < code.changed[e].length; k++) {
        int state = code.changed[e][k];
        Expr slope = by(state).apply(code.rates.get(e));
        terms
            .get(state)
            .add(
                Algebra.apply(
                    Op.ABS, Algebra.multiply(Algebra.constant(code.amounts[e][k]), slope)));
      }
    }
    return terms.stream().map(Algebra::sum).toList();
  }

  private static Expr variance(StochasticModel code, Expr formula) {
    Map<Integer, Expr> slopes = new HashMap<>();
    Dependencies.states(List.of(formula)).stream()
        .forEach(state -> slopes.put(state, by(state).apply(formula)));
    List<Expr> terms = new ArrayList<>();
    for (int e = 0; e < code.events; e++) {
      Expr jump = Expr.ZERO;
      for (int k = 0; k < code.changed[e].length; k++) {
        jump =
            Algebra.add(
                jump,
                Algebra.multiply(
                    Algebra.constant(code.amounts[e][k]),
                    slopes.getOrDefault(code.changed[e][k], Expr.ZERO)));
      }
      terms.add(
          Algebra.multiply(Algebra.multiply(jump, jump), Algebra.apply(Op.ABS, code.rates.get(e))));
    }
    return Algebra.sum(terms);
  }

  private static Derivative by(int state) {
    return Derivative.along(leaf -> Exprs.stateRead(leaf) == state ? Expr.ONE : Expr.ZERO);
  }
}
