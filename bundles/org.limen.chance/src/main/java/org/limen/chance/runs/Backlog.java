package org.limen.chance.runs;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.limen.chance.events.JumpModel;
import org.limen.chance.events.Wait;
import org.limen.chance.events.WaitOdds;
import org.limen.model.Numbers;
import org.limen.model.Values;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;

/** Those who began a fixed delay before the run did, as the model's history implies. */
final class Backlog {
  /** The history is taken as constant over so many parts of a lag. */
  private static final int PARTS = 200;

  /** A stage's start differs from what its past implies if it is off by this share, and by one. */
  private static final double MISMATCH = 0.02;

  /** Takes one waiting individual. */
  @FunctionalInterface
  interface Scheduler {
    void schedule(WaitOdds odds, int exit, double left);
  }

  /** The exits of one stage, or one exit that has none, with how many are bound for each part. */
  private record Cohort(int stage, List<WaitOdds> odds, List<Integer> exits, double[] expected) {
    double total() {
      return DoubleStream.of(expected).sum();
    }
  }

  private final JumpModel jumps;
  private final Values values;
  private final double[] start;
  private final double from;
  private final List<Cohort> cohorts = new ArrayList<>();

  Backlog(JumpModel jumps, List<WaitOdds> waits, Values values, double from) {
    this.jumps = jumps;
    this.values = values;
    this.from = from;
    start = jumps.counts().scaled(values.start(), values);
    Map<Integer, List<WaitOdds>> byStage = new TreeMap<>();
    for (WaitOdds odds : waits) {
      odds.chances(from);
      int key = odds.source().stage().map(Wait.Stage::state).orElse(-1 - byStage.size());
      byStage.computeIfAbsent(key, any -> new ArrayList<>()).add(odds);
    }
    byStage.forEach((stage, members) -> cohorts.add(cohort(stage, members)));
  }

  /** A sentence on each stage that starts with other numbers than its past implies. */
  List<String> mismatches() {
    return cohorts.stream()
        .filter(cohort -> cohort.stage() >= 0)
        .filter(
            cohort ->
                Math.abs(cohort.total() - start[cohort.stage()]) > 1 + MISMATCH * cohort.total())
        .map(
            cohort ->
                jumps.model().states().get(cohort.stage()).name()
                    + " starts with "
                    + Numbers.brief(start[cohort.stage()])
                    + " members, but the history implies "
                    + Numbers.brief(cohort.total())
                    + ". The runs go by the start value and the equations by the history, so their mean and the deterministic curve differ.")
        .toList();
  }

  void draw(RunState run, Scheduler scheduler) {
    for (Cohort cohort : cohorts) {
      double total = cohort.total();
      double members = cohort.stage() >= 0 ? run.x[cohort.stage()] : run.draws.poisson(total);
      for (double k = 0; k < members; k++) {
        int part = total > 0 ? run.draws.choice(cohort.expected(), total) : -1;
        int way = Math.max(0, part) / PARTS;
        WaitOdds odds = cohort.odds().get(way);
        if (part < 0) {
          // With no past to go by, they have only just arrived.
          int exit = Math.max(0, run.draws.choice(odds.chances(from), 1));
          scheduler.schedule(odds, exit, odds.lag(exit));
        } else {
          int exit = cohort.exits().get(way);
          scheduler.schedule(
              odds, exit, odds.lag(exit) * (part % PARTS + run.draws.uniform()) / PARTS);
        }
      }
    }
  }

  private Cohort cohort(int stage, List<WaitOdds> members) {
    List<WaitOdds> all = new ArrayList<>();
    List<Integer> exits = new ArrayList<>();
    DoubleStream.Builder expected = DoubleStream.builder();
    for (WaitOdds odds : members) {
      for (int exit = 0; exit < odds.source().exits().size(); exit++) {
        all.add(odds);
        exits.add(exit);
        Expr rate = jumps.events().get(odds.source().exits().get(exit).event()).rate();
        for (int part = 0; part < PARTS; part++) {
          double left = odds.lag(exit) * (part + 0.5) / PARTS;
          double leaving = fromHistory(from + left).value(rate) * odds.lag(exit) / PARTS;
          expected.add(leaving > 0 ? leaving * Math.exp(odds.hazard() * left) : 0);
        }
      }
    }
    return new Cohort(stage, all, exits, expected.build().toArray());
  }

  private Evaluator fromHistory(double t) {
    return new Evaluator(
        leaf ->
            switch (leaf) {
              case Expr.Delayed read ->
                  before(read.state().index(), t - values.evaluate(read.lag()));
              case Expr.Param parameter -> values.parameter(parameter.index());
              default -> t;
            });
  }

  private double before(int state, double t) {
    return jumps
        .model()
        .states()
        .get(state)
        .history()
        .map(
            past ->
                Evaluator.at(t, start, values.parameters())
                    .value(Algebra.multiply(past, jumps.counts().population(state))))
        .orElse(start[state]);
  }
}
