package org.limen.analyses.planning;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.limen.analyses.places.PlaceMap;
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
record AllocationReport(Sink sink, PlanWords words, Problem problem, Optional<PlaceMap> map) {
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
    map.ifPresent(places -> emitMaps(places, point));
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

  /** A map for each group of unknowns that has one member for each place. */
  private void emitMaps(PlaceMap places, double[] point) {
    Map<String, double[]> byGroup = new LinkedHashMap<>();
    for (int i = 0; i < point.length; i++) {
      double value = point[i];
      words
          .model()
          .groups()
          .member(problem.unknowns().get(i).factor().name())
          .filter(member -> member.group().shape().sets().equals(List.of(places.set())))
          .ifPresent(
              member ->
                  byGroup
                          .computeIfAbsent(member.group().name(), name -> blank(places))[
                          member.positionIn(places.set())] =
                      value);
    }
    if (byGroup.isEmpty()) {
      sink.warning(
          "nothing-to-map",
          "No unknown has a value for each place, so there is no map. Vary one such as \"phi[i]\".");
    }
    byGroup.forEach(
        (name, values) ->
            sink.figure(places.figure("map-" + name, "The planned " + name, name, values)));
  }

  private static double[] blank(PlaceMap places) {
    return DoubleStream.generate(() -> Double.NaN).limit(places.set().size()).toArray();
  }

  /** From 0 at the low end of the range, or at the high end for the time between pulses. */
  private double effort(int index, double[] point) {
    Unknown unknown = problem.unknowns().get(index);
    double width = unknown.range().width();
    double share = width > 0 ? (point[index] - unknown.range().low()) / width : 0;
    return unknown.isInterval(words.model()) ? 1 - share : share;
  }
}
