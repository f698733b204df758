package org.limen.analyses.chance;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.limen.analyses.CommonSettings;
import org.limen.analyses.threshold.Wording;
import org.limen.chance.events.JumpModel;
import org.limen.chart.Axis;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.chart.Style;
import org.limen.ensemble.output.Evaluation;
import org.limen.ensemble.output.Horizon;
import org.limen.ensemble.output.OutputFormula;
import org.limen.ensemble.output.TimeCourse;
import org.limen.ensemble.statistics.Cumulative;
import org.limen.ensemble.statistics.Estimate;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.model.structure.Dependencies;
import org.limen.scenario.Sink;
import org.limen.solver.Grid;

/** Draws stochastic runs: their paths, when they end, and how large they get. */
record StochasticFigures(
    JumpModel jumps, List<OutputFormula> formulas, double[] times, RunTotals totals, Sink sink) {
  private static final int MOST_PANELS = 4;
  private static final int BINS = 50;
  private static final int STEPS = 400;

  /**
   * @param states whether the formulas are the model's states
   */
  void draw(Values values, Horizon horizon, boolean states, Progress progress) {
    IntStream chosen =
        IntStream.range(0, formulas.size())
            .filter(k -> !states || jumps.infected().isEmpty() || isInfected(formulas.get(k)));
    paths(chosen.limit(MOST_PANELS).toArray(), values, horizon, progress);
    if (!jumps.infected().isEmpty()) {
      elimination();
      finalSizes();
    }
  }

  /** A total stands for its members. */
  private boolean isInfected(OutputFormula state) {
    return jumps.model().groups().member(state.text()).isEmpty()
        && Dependencies.states(List.of(state.expr())).intersects(jumps.infected());
  }

  private void paths(int[] shown, Values values, Horizon horizon, Progress progress) {
    Evaluation curves =
        TimeCourse.of(jumps.model(), IntStream.of(shown).mapToObj(formulas::get).toList())
            .sampler(horizon, Grid.at(times))
            .evaluateAll(List.of(values), progress)
            .getFirst();
    Figure.Builder figure =
        Figure.builder("paths", Chances.count(totals.runs) + " stochastic runs")
            .columns(shown.length > 2 ? 2 : 1);
    for (int panel = 0; panel < shown.length; panel++) {
      int output = shown[panel];
      int first = panel * times.length;
      List<Cumulative> spread =
          IntStream.range(0, times.length)
              .mapToObj(k -> totals.courses.at(k, output).cumulative())
              .toList();
      DoubleFunction<double[]> quantile =
          share -> spread.stream().mapToDouble(each -> each.quantile(share)).toArray();
      String bands = "Median, middle 50% and 90%";
      figure
          .panel(
              Axis.linear(CommonSettings.timeLabel(jumps.model())),
              Axis.linear(formulas.get(output).text()))
          .add(Layer.band(bands, times, quantile.apply(0.05), quantile.apply(0.95)))
          .add(Layer.band(bands, times, quantile.apply(0.25), quantile.apply(0.75)));
      for (double[] path : totals.paths) {
        figure.add(
            Layer.line("Single runs", times, over(k -> path[k * formulas.size() + output]))
                .neutral()
                .stroke(Style.Stroke.HAIRLINE));
      }
      figure
          .add(Layer.line(bands, times, quantile.apply(0.5)))
          .add(Layer.line("Equations", times, over(k -> curves.value(first + k))).dashed());
    }
    sink.figure(figure.build());
  }

  private double[] over(IntToDoubleFunction value) {
    return IntStream.range(0, times.length).mapToDouble(value).toArray();
  }

  private void elimination() {
    Cumulative gone = totals.eliminationTimes.cumulative();
    double[] at = Grid.rows(STEPS, times[0], times[times.length - 1]).times();
    List<Estimate> shares =
        DoubleStream.of(at).mapToObj(t -> Estimate.ofShare(gone.atMost(t), totals.runs)).toList();
    String name = "Share of runs, with its 95% interval";
    sink.figure(
        Figure.builder(
                "elimination",
                "Runs in which " + new Wording(jumps.model()).threat() + " is gone for good")
            .panel(
                Axis.linear(CommonSettings.timeLabel(jumps.model())),
                Axis.linear("Share of runs").range(0, 1))
            .add(
                Layer.band(
                    name,
                    at,
                    shares.stream().mapToDouble(Estimate::low).toArray(),
                    shares.stream().mapToDouble(Estimate::high).toArray()))
            .add(Layer.line(name, at, shares.stream().mapToDouble(Estimate::value).toArray()))
            .build());
  }

  /** Every bin holds as many whole numbers as the others. */
  private void finalSizes() {
    Cumulative sizes = totals.finalSizes.cumulative();
    double least = sizes.quantile(0) - 0.5;
    double range = sizes.quantile(1) + 0.5 - least;
    double width = Math.ceil(range / BINS);
    double[] edges =
        IntStream.rangeClosed(0, (int) Math.ceil(range / width))
            .mapToDouble(k -> least + k * width)
            .toArray();
    double[] shares = new double[edges.length - 1];
    Arrays.setAll(
        shares, k -> (double) (sizes.atMost(edges[k + 1]) - sizes.atMost(edges[k])) / totals.runs);
    sink.figure(
        Figure.builder("final-size", "Final sizes")
            .panel(
                Axis.linear(
                    Wording.capitalised(new Wording(jumps.model()).offspring()) + " by the end"),
                Axis.linear("Share of runs"))
            .add(Layer.histogram("Runs", edges, shares))
            .build());
  }
}
