package org.limen.ensemble.output;

import java.util.List;
import org.limen.chance.branching.Arrival;
import org.limen.chance.branching.Introductions;
import org.limen.chance.branching.Surroundings;
import org.limen.chance.events.JumpModel;
import org.limen.chance.runs.Method;
import org.limen.chance.runs.StochasticModel;
import org.limen.chance.runs.StochasticSimulator;
import org.limen.ensemble.Pool;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.model.expr.Expr;
import org.limen.solver.Grid;

/** Answers the queries about chance, at one set of values. */
final class ChanceAnswers {
  /** Every set of values gets the same random numbers, so that a search sees little noise. */
  private static final long SEED = 1;

  private static final int RUNS = 1000;

  /** The arrivals in a period among which the worst is sought, beside those around its pulses. */
  private static final int ARRIVALS = 366;

  private final Answers answers;
  private final Values values;
  private final Horizon horizon;
  private final Progress progress;
  private final JumpModel jumps;
  private Introductions introductions;

  ChanceAnswers(Answers answers, Horizon horizon, Progress progress) {
    this.answers = answers;
    this.horizon = horizon;
    this.progress = progress.silent();
    values = answers.values();
    jumps = JumpModel.of(values.model());
  }

  double outbreakChance() {
    return arrivals(horizon.from()).getLast().riskOf(jumps.infectedAtStart(values));
  }

  double peakOutbreakChance() {
    double period = introductions().surroundings().period();
    double from = Double.isNaN(period) ? horizon.from() : 0;
    Grid times = Grid.rows(ARRIVALS, from, Double.isNaN(period) ? horizon.to() : period);
    double[] infected = jumps.infectedAtStart(values);
    return arrivals(times.times()).stream()
        .mapToDouble(each -> each.riskOf(infected))
        .max()
        .orElseThrow();
  }

  double extinction(int state) {
    return 1
        - arrivals(horizon.from()).getLast().risks()[jumps.infected().get(0, state).cardinality()];
  }

  double eliminationChance() {
    StochasticModel code =
        values
            .model()
            .companion(StochasticModel.class, model -> StochasticModel.of(jumps, List.of()));
    // A run is over at the first of these times at which the infection is gone for good.
    double[] times = Grid.rows(101, horizon.from(), horizon.to()).times();
    answers.warn(
        List.of(
            "elimination_chance() is the share of "
                + RUNS
                + " stochastic runs. Its standard error is 0.016 at 0.5, 0.009 at 0.9 and 0.003 at 0.99."));
    return mean(
        code,
        times,
        (runs, number, inner) ->
            runs.runUntilEliminated(SEED, number, inner).isEliminated() ? 1.0 : 0.0);
  }

  double expected(Expr formula) {
    StochasticModel code =
        Recent.get(
            values.model(),
            StochasticModel.class,
            List.of(new OutputFormula("", formula)),
            outputs -> StochasticModel.of(jumps, List.of(formula)));
    answers.warn(
        List.of(
            "expected(..) is the mean of "
                + RUNS
                + " stochastic runs. Its standard error is 3% of their standard deviation."));
    return mean(
        code,
        new double[] {horizon.from(), horizon.to()},
        (runs, number, inner) -> runs.run(SEED, number, inner).values()[1]);
  }

  private double mean(
      StochasticModel code, double[] times, Pool.Piece<StochasticSimulator, Double> run) {
    double[] sum = {0};
    Pool.ofPieces(
            Runtime.getRuntime().availableProcessors(),
            1,
            () -> code.simulator(values, times, Method.AUTO),
            run)
        .run(0, RUNS, (value, number) -> sum[0] += value, progress);
    return sum[0] / RUNS;
  }

  private List<Arrival> arrivals(double... times) {
    List<Arrival> found = introductions().over(times);
    answers.warn(List.copyOf(introductions.reservations().values()));
    return found;
  }

  private Introductions introductions() {
    if (introductions == null) {
      introductions = Introductions.of(jumps, values, Surroundings.Basis.SETTLED, progress);
    }
    return introductions;
  }
}
