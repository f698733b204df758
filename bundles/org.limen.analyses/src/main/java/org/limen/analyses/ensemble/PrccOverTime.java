package org.limen.analyses.ensemble;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.analyses.CommonSettings;
import org.limen.chart.Axis;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.ensemble.output.OutputFormula;
import org.limen.ensemble.statistics.Prcc;
import org.limen.ensemble.statistics.Sample;
import org.limen.model.Progress;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;

/** The PRCC of a formula at each time of the run. */
final class PrccOverTime {
  private static final int TIMES = 101;
  private static final int MOST_LINES = 10;

  private PrccOverTime() {}

  static boolean isWanted(List<String> names, Sink sink) {
    return sink.wantsFigures() || sink.wants(table(names));
  }

  private static Table table(List<String> names) {
    return Table.detail(
        "time", "PRCC over time", Stream.concat(Stream.of("t"), names.stream()).toList());
  }

  static void emit(
      Experiment experiment,
      OutputFormula formula,
      List<String> names,
      Sink sink,
      Progress progress) {
    Courses courses = Courses.of(experiment, List.of(formula), TIMES, progress);
    if (courses.complete().length < Prcc.leastRuns(names.size())) {
      sink.warning(
          "There is no PRCC over time: too few runs give " + formula.text() + " at every time.");
      return;
    }
    Prcc prcc = new Prcc(Columns.inputs(experiment.design(), courses.complete()));
    double[] times = courses.times();
    double[][] curves = new double[names.size()][times.length];
    Sink.Rows rows = sink.table(table(names));
    double[] row = new double[1 + names.size()];
    for (int k = 0; k < times.length; k++) {
      progress.checkCancelled();
      double[] values = courses.at(0, k);
      boolean constant = new Sample(values).isConstant(experiment.horizon().tolerance().relative());
      List<Prcc.Effect> effects = constant ? List.of() : prcc.of(values);
      row[0] = times[k];
      for (int j = 0; j < names.size(); j++) {
        curves[j][k] = constant ? Double.NaN : effects.get(j).coefficient().value();
        row[j + 1] = curves[j][k];
      }
      rows.add(row);
    }
    String title =
        "PRCC of " + formula.text() + " over time" + courses.note(experiment.design().size());
    Figure.Builder figure =
        Figure.builder("time", title)
            .panel(
                Axis.linear(CommonSettings.timeLabel(experiment.model())),
                Axis.linear("PRCC").range(-1, 1))
            .add(Layer.level("", 0));
    IntStream.range(0, names.size())
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -strongest(curves[j])))
        .limit(MOST_LINES)
        .forEach(j -> figure.add(Layer.line(names.get(j), times, curves[j])));
    sink.figure(figure.build());
  }

  private static double strongest(double[] curve) {
    return Arrays.stream(curve).filter(Double::isFinite).map(Math::abs).max().orElse(0);
  }
}
