package org.limen.analyses.ensemble;

import java.util.ArrayList;
import java.util.List;
import org.limen.analyses.CommonSettings;
import org.limen.chart.Axis;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.ensemble.output.OutputFormula;
import org.limen.ensemble.statistics.Sample;
import org.limen.model.Progress;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;

/** The quantiles of some formulas at each time of the run. */
final class Bands {
  private static final int TIMES = 401;
  private static final double[] SHARES = {0.025, 0.25, 0.5, 0.75, 0.975};
  private static final List<String> NAMES = List.of("q2.5", "q25", "median", "q75", "q97.5");

  private Bands() {}

  static boolean areWanted(List<OutputFormula> formulas, Sink sink) {
    return sink.wantsFigures() || sink.wants(table(formulas));
  }

  private static Table table(List<OutputFormula> formulas) {
    List<String> columns = new ArrayList<>(List.of("t"));
    formulas.forEach(formula -> NAMES.forEach(name -> columns.add(formula.text() + " " + name)));
    return Table.detail("bands", "Quantiles over time", columns);
  }

  static void emit(
      Experiment experiment, List<OutputFormula> formulas, Sink sink, Progress progress) {
    Courses courses = Courses.of(experiment, formulas, TIMES, progress);
    if (courses.complete().length == 0) {
      sink.warning("There are no bands: no run gives their formulas at every time.");
      return;
    }
    double[] times = courses.times();
    double[][][] quantiles = new double[formulas.size()][SHARES.length][times.length];
    Sink.Rows rows = sink.table(table(formulas));
    double[] row = new double[1 + formulas.size() * SHARES.length];
    for (int k = 0; k < times.length; k++) {
      progress.checkCancelled();
      row[0] = times[k];
      for (int f = 0; f < formulas.size(); f++) {
        Sample sample = new Sample(courses.at(f, k));
        for (int q = 0; q < SHARES.length; q++) {
          quantiles[f][q][k] = sample.quantile(SHARES[q]);
          row[1 + f * SHARES.length + q] = quantiles[f][q][k];
        }
      }
      rows.add(row);
    }
    Figure.Builder figure =
        Figure.builder(
            "bands",
            "Median, with the middle 50% and 95% of runs"
                + courses.note(experiment.design().size()));
    for (int f = 0; f < formulas.size(); f++) {
      String name = formulas.get(f).text();
      figure
          .panel(Axis.linear(CommonSettings.timeLabel(experiment.model())), Axis.linear(name))
          .add(Layer.band(name, times, quantiles[f][0], quantiles[f][4]))
          .add(Layer.band(name, times, quantiles[f][1], quantiles[f][3]))
          .add(Layer.line(name, times, quantiles[f][2]));
    }
    sink.figure(figure.build());
  }
}
