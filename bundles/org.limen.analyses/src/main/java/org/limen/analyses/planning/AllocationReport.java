package org.limen.analyses.planning;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.limen.chart.Axis;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.chart.Shape;
import org.limen.planning.Candidate;
import org.limen.planning.Problem;
import org.limen.planning.Unknown;
import org.limen.scenario.Data;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;

/** A plan of several unknowns, ranked by how much of its range each one uses. */
record AllocationReport(Sink sink, PlanWords words, Problem problem) {
  private static final int MOST_BARS = 30;

  void emit(Candidate plan) {
    double[] point = plan.point();
    List<Integer> ranked =
        IntStream.range(0, point.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -effort(i, point)))
            .toList();
    List<String> columns = List.of("rank", "unknown", "value", "share of its range");
    String title = "The allocation, greatest effort first";
    Sink.Rows rows =
        sink.table(
            point.length > MOST_BARS
                ? Table.detail("allocation", title, columns)
                : Table.summary("allocation", title, columns));
    for (int rank = 0; rank < point.length; rank++) {
      int i = ranked.get(rank);
      rows.add(
          Data.of(rank + 1), Data.of(words.name(i)), Data.of(point[i]), Data.of(effort(i, point)));
    }
    sink.value(
        "allocation",
        Data.list(
            ranked.stream()
                .map(i -> Data.fields().with("name", words.name(i)).with("value", point[i]))
                .toList()));
    List<Integer> shown = ranked.stream().limit(MOST_BARS).toList();
    sink.figure(
        Figure.builder("allocation", title)
            .panel(
                Axis.linear("Share of its range").range(0, 1),
                Axis.categories("", shown.stream().map(words::name).toList()))
            .add(
                Layer.categoryBars(
                    "Effort",
                    Shape.Along.Y,
                    shown.stream().mapToDouble(i -> effort(i, point)).toArray()))
            .build());
  }

  /** From 0 at the low end of the range, or at the high end for the time between pulses. */
  private double effort(int index, double[] point) {
    Unknown unknown = problem.unknowns().get(index);
    double width = unknown.range().width();
    double share = width > 0 ? (point[index] - unknown.range().low()) / width : 0;
    return unknown.isInterval(words.model()) ? 1 - share : share;
  }
}
