package org.limen.fitting;

import java.util.Arrays;
import java.util.List;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.ModelBuilder;
import org.limen.model.Progress;
import org.limen.model.State;
import org.limen.model.Values;
import org.limen.model.expr.Expr;
import org.limen.solver.CompiledModel;
import org.limen.solver.Grid;
import org.limen.solver.Observer;
import org.limen.solver.Run;
import org.limen.solver.Sampler;
import org.limen.solver.derivative.Chain;
import org.limen.solver.derivative.Direction;
import org.limen.solver.derivative.Reading;
import org.limen.solver.derivative.Sensitivities;
import org.limen.solver.store.Stages;
import org.limen.surveillance.Timeline;

/** The integral of one of a model's flows over each reporting period. Safe to share. */
public final class Incidence {
  private static final double ROUNDING = 1e-7;

  private final CompiledModel counting;
  private final double[] edges;

  /**
   * @param firstTime the model's time at the start of the first period; the run starts at 0
   */
  public Incidence(Model model, Expr flow, double firstTime, Timeline periods) {
    ModelBuilder builder = model.toBuilder();
    builder.addState(State.of("the counted flow", flow));
    counting = CompiledModel.of(builder.build());
    double daysPerUnit = daysPerUnit(model);
    edges = new double[periods.size() + 1];
    Arrays.setAll(edges, i -> firstTime + periods.elapsed(i) / daysPerUnit);
  }

  /** The days in one unit of a model's time, which it must state to meet calendar dates. */
  public static double daysPerUnit(Model model) {
    return model
        .timeUnit()
        .orElseThrow(
            () ->
                new InputException(
                    "The model does not say what its time is measured in. Add a line such as \"time days\"."))
        .days();
  }

  /** The flow's total in each period. */
  public double[] of(Values values, Progress progress) {
    int counter = values.model().states().size();
    double[] totals = new double[edges.length];
    int[] row = {0};
    counting
        .simulator()
        .run(
            run(values, progress),
            new Sampler(counting, Grid.at(edges), (t, x) -> totals[row[0]++] = x[counter]));
    double[] flow = new double[edges.length - 1];
    for (int i = 0; i < flow.length; i++) {
      flow[i] = totals[i + 1] - totals[i];
      if (flow[i] < -ROUNDING * Math.abs(totals[i])) {
        throw new AnalysisException("The flow is negative, so it cannot be a number of cases.");
      }
      flow[i] = Math.max(0, flow[i]);
    }
    return flow;
  }

  /** Prepares exact derivatives by these parameters, or by the start values of these states. */
  Slopes slopesBy(Values base, List<Expr> unknowns) {
    return new Slopes(new Chain(base, unknowns));
  }

  /** The derivatives of each period's total, from one run. Safe to share. */
  final class Slopes {
    private final Chain chain;
    private final Sensitivities prepared;
    private final List<Reading> readings =
        Arrays.stream(edges).mapToObj(time -> Reading.at(0, time)).toList();

    private Slopes(Chain chain) {
      this.chain = chain;
      Expr counter = counting.model().stateReference(counting.model().states().size() - 1);
      prepared = new Sensitivities(counting, chain.moved(), List.of(counter));
    }

    /** By each unknown, for each period; or an {@link AnalysisException} where there are none. */
    double[][] at(Values values, Progress progress) {
      List<Direction> directions = chain.directions(values);
      double[][] totals =
          prepared
              .along(counting.simulator().record(run(values, progress), Stages.NONE, Observer.NONE))
              .push(directions, readings, progress.silent());
      double[][] slopes = new double[directions.size()][edges.length - 1];
      for (int j = 0; j < slopes.length; j++) {
        for (int i = 0; i < edges.length - 1; i++) {
          slopes[j][i] = totals[i + 1][j] - totals[i][j];
        }
      }
      return slopes;
    }
  }

  private Run run(Values values, Progress progress) {
    double[] start = Arrays.copyOf(values.start(), counting.model().states().size());
    return Run.of(values.parameters(), start, 0, edges[edges.length - 1])
        .withProgress(progress.silent());
  }
}
