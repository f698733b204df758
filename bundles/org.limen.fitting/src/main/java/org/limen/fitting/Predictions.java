package org.limen.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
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
import org.limen.solver.code.Kernel;
import org.limen.solver.derivative.Chain;
import org.limen.solver.derivative.Direction;
import org.limen.solver.derivative.Reading;
import org.limen.solver.derivative.Sensitivities;
import org.limen.solver.store.Stages;
import org.limen.surveillance.Timeline;

/** What a model gives for some series, one after another. Safe to share. */
public final class Predictions {
  private static final double ROUNDING = 1e-7;

  private final List<Series> series;
  private final CompiledModel counting;
  private final double[] times;

  /** For each series, its level or the state that adds its flow up. */
  private final List<Expr> read = new ArrayList<>();

  private final Kernel reader;

  /** For each series, the place among the times of each of its own. */
  private final int[][] rows;

  private final int[] firsts;
  private final BitSet flows = new BitSet();

  /**
   * One flow, with no delay.
   *
   * @param firstTime the model's time at the start of the first period; the run starts at 0
   */
  public Predictions(Model model, Expr flow, double firstTime, Timeline periods) {
    this(model, List.of(Series.of(model, flow, false, firstTime, periods)), ReportingDelay.NONE);
  }

  public Predictions(Model model, List<Series> series, ReportingDelay delay) {
    this.series = List.copyOf(series);
    ModelBuilder builder = model.toBuilder();
    int states = model.states().size();
    firsts = new int[series.size() + 1];
    for (int k = 0; k < series.size(); k++) {
      Series each = series.get(k);
      firsts[k + 1] = firsts[k] + each.size();
      if (each.isLevel()) {
        read.add(each.formula());
      } else {
        read.add(
            builder.addState(
                State.of(
                    "the counted flow " + (k + 1),
                    delay.reports(each.formula(), builder, states))));
        states += delay.stages() + 1;
        flows.set(firsts[k], firsts[k + 1]);
      }
    }
    counting = CompiledModel.of(builder.build(), read);
    reader = counting.compile(read);
    times =
        series.stream()
            .flatMapToDouble(each -> Arrays.stream(each.times()))
            .distinct()
            .sorted()
            .toArray();
    rows =
        series.stream()
            .map(
                each ->
                    Arrays.stream(each.times())
                        .mapToInt(t -> Arrays.binarySearch(times, t))
                        .toArray())
            .toArray(int[][]::new);
  }

  public List<Series> series() {
    return series;
  }

  /** Where a series begins among all the observations; past the last series, their number. */
  int first(int series) {
    return firsts[series];
  }

  boolean isFlow(int observation) {
    return flows.get(observation);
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

  /** Each flow's total in each of its periods, and each level at its times. */
  public double[] of(Values values, Progress progress) {
    Run run = run(values, progress);
    double[][] readings = new double[times.length][read.size()];
    int[] row = {0};
    counting
        .simulator()
        .run(
            run,
            new Sampler(
                counting,
                Grid.at(times),
                (t, x) -> reader.evaluate(t, x, run.parameters(), readings[row[0]++])));
    double[] all = observations((time, each) -> readings[time][each]);
    for (int k = 0; k < series.size(); k++) {
      for (int i = firsts[k]; i < firsts[k + 1] && isFlow(i); i++) {
        if (all[i] < -ROUNDING * Math.abs(readings[rows[k][i - firsts[k]]][k])) {
          throw new AnalysisException("The flow is negative, so it cannot be a number of cases.");
        }
        all[i] = Math.max(0, all[i]);
      }
    }
    return all;
  }

  @FunctionalInterface
  private interface Readings {
    double at(int time, int series);
  }

  private double[] observations(Readings readings) {
    double[] all = new double[firsts[series.size()]];
    for (int k = 0; k < series.size(); k++) {
      for (int i = 0; i < series.get(k).size(); i++) {
        double here = readings.at(rows[k][i], k);
        all[firsts[k] + i] = series.get(k).isLevel() ? here : readings.at(rows[k][i + 1], k) - here;
      }
    }
    return all;
  }

  /** Prepares exact derivatives by these parameters, or by the start values of these states. */
  Slopes slopesBy(Values base, List<Expr> unknowns) {
    return new Slopes(new Chain(base, unknowns));
  }

  /** The derivatives of each observation, from one run. Safe to share. */
  final class Slopes {
    private final Chain chain;
    private final Sensitivities prepared;
    private final List<Reading> readings = new ArrayList<>();

    private Slopes(Chain chain) {
      this.chain = chain;
      prepared = new Sensitivities(counting, chain.moved(), read);
      for (double time : times) {
        IntStream.range(0, read.size()).forEach(each -> readings.add(Reading.at(each, time)));
      }
    }

    /** By each unknown, for each period; or an {@link AnalysisException} where there are none. */
    double[][] at(Values values, Progress progress) {
      List<Direction> directions = chain.directions(values);
      double[][] totals =
          prepared
              .along(counting.simulator().record(run(values, progress), Stages.NONE, Observer.NONE))
              .push(directions, readings, progress.silent());
      return IntStream.range(0, directions.size())
          .mapToObj(j -> observations((time, each) -> totals[time * read.size() + each][j]))
          .toArray(double[][]::new);
    }
  }

  private Run run(Values values, Progress progress) {
    double[] start = Arrays.copyOf(values.start(), counting.model().states().size());
    return Run.of(values.parameters(), start, 0, times[times.length - 1])
        .withProgress(progress.silent());
  }
}
