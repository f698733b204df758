package org.limen.analyses.basins;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.limen.chart.Action;
import org.limen.chart.Axis;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.chart.Shape;
import org.limen.dynamics.basins.BasinMap;
import org.limen.dynamics.basins.Classifier;
import org.limen.model.Numbers;
import org.limen.model.Values;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;

/** A basin map as a figure, a table and a few sentences. */
record BasinReport(Values values, Classifier classifier, List<BasinMap.Line> lines, Sink sink) {
  private static final int MOST_EDGES = 12;

  void draw(BasinMap map) {
    if (!sink.wantsFigures()) {
      return;
    }
    AttractorNames names = names();
    int[] classes = map.classes();
    List<Integer> shown =
        names.order().stream()
            .filter(found -> Arrays.stream(classes).anyMatch(each -> each == found))
            .toList();
    int[] cells =
        Arrays.stream(classes)
            .map(
                found ->
                    found >= 0
                        ? shown.indexOf(found)
                        : found == BasinMap.PENDING ? Shape.Grid.PENDING : Shape.Grid.UNDECIDED)
            .toArray();
    List<String> labels = shown.stream().map(names::caption).toList();
    BasinMap.Line across = lines.getFirst();
    Action click =
        Action.open("Draw this trajectory").showing("simulate").start(name(across), "{x}");
    double[] start = values.start();
    Figure.Builder figure = Figure.builder("basins", "Where each start ends up");
    shown.forEach(
        found ->
            names.meaning(found).ifPresent(news -> figure.meaning(names.caption(found), news)));
    if (lines.size() == 1) {
      figure.panel(axis(across), Axis.categories("", List.of("")));
      figure.add(
          Layer.categoryMap("Attractor", points(across), new double[1], cells, labels)
              .onClick(click));
    } else {
      BasinMap.Line up = lines.getLast();
      figure.panel(axis(across), axis(up));
      figure.add(
          Layer.categoryMap("Attractor", points(across), points(up), cells, labels)
              .onClick(click.start(name(up), "{y}")));
    }
    if (lines.stream().allMatch(line -> line.range().contains(start[line.state()]))) {
      figure.add(
          Layer.point(
              "this start",
              start[across.state()],
              lines.size() == 1 ? 0 : start[lines.getLast().state()]));
    }
    sink.figure(figure.build());
  }

  /**
   * @param line the map along the first state, through the model's own start
   */
  void finish(BasinMap map, BasinMap line) {
    List<BasinMap.Edge> edges = line.edges(MOST_EDGES);
    int own = classifier.classifyExactly(values.start());
    AttractorNames names = names();
    draw(map);
    int[] classes = map.classes();
    emitCells(classes, names);
    emitAttractors(classes, own, names);
    sink.value("start", names.id(own));
    sink.finding(
        Finding.detail(
            own < 0
                ? "The model's own start is undecided."
                : "The model's own start leads to " + names.label(own) + "."));
    sink.value(
        "edges",
        Data.list(
            edges.stream()
                .map(
                    edge ->
                        Data.fields()
                            .with("value", edge.value())
                            .with("below", names.id(edge.below()))
                            .with("above", names.id(edge.above())))
                .toList()));
    String held =
        lines.size() == 1
            ? ""
            : ", with "
                + name(lines.getLast())
                + "(0) = "
                + Numbers.significant(values.start()[lines.getLast().state()], 6);
    for (BasinMap.Edge edge : edges) {
      sink.finding(
          Finding.detail(
              "There is an edge at "
                  + name(lines.getFirst())
                  + "(0) = "
                  + Numbers.significant(edge.value(), 6)
                  + held
                  + ": "
                  + names.id(edge.below())
                  + " below it, and "
                  + names.id(edge.above())
                  + " above."));
    }
    emitInferred(map);
    emitUndecided(classes);
  }

  private void emitInferred(BasinMap map) {
    sink.value("inferred", map.inferred());
    if (map.inferred() > 0) {
      sink.warning(
          "This model is slow to settle, so "
              + map.inferred()
              + " starts deep inside a basin were not run, and have the attractor of those around them. Use \"every-start\" to run them too.");
    }
  }

  private void emitUndecided(int[] classes) {
    long undecided = Arrays.stream(classes).filter(found -> found < 0).count();
    sink.value("undecided", undecided);
    if (undecided > 0) {
      String why =
          classifier.attractors().size() == Classifier.MOST_ATTRACTORS
              ? "There are more than "
                  + Classifier.MOST_ATTRACTORS
                  + " attractors, or a whole family of them."
              : classifier
                  .failure()
                  .map(reason -> "The first run that failed said: " + reason)
                  .orElse("They had not settled when they were stopped.");
      sink.warning(undecided + " of " + classes.length + " starts are undecided. " + why);
    }
  }

  private void emitCells(int[] classes, AttractorNames names) {
    List<String> columns = new ArrayList<>(lines.stream().map(this::name).toList());
    columns.add("attractor");
    Sink.Rows rows = sink.table(Table.primary("starts", "The attractor of each start", columns));
    BasinMap.Line across = lines.getFirst();
    for (int column = 0; column < across.points(); column++) {
      for (int row = 0; row < classes.length / across.points(); row++) {
        Data x = Data.of(across.value(column));
        Data id = Data.of(names.id(classes[row * across.points() + column]));
        rows.add(
            lines.size() == 1
                ? new Data[] {x, id}
                : new Data[] {x, Data.of(lines.getLast().value(row)), id});
      }
    }
  }

  private void emitAttractors(int[] classes, int own, AttractorNames names) {
    Sink.Rows rows =
        sink.table(
            Table.summary("attractors", "Attractors", List.of("attractor", "share of the starts")));
    List<Data> listed = new ArrayList<>();
    int onTheMap = 0;
    for (int found : names.order()) {
      double share =
          Arrays.stream(classes).filter(each -> each == found).count() / (double) classes.length;
      if (share > 0 || found == own) {
        rows.add(Data.of(names.label(found)), Data.of(share));
        listed.add(names.data(found).with("share", share));
        onTheMap += share > 0 ? 1 : 0;
      }
    }
    sink.value("attractors", Data.list(listed));
    sink.finding(
        Finding.detail(
            switch (onTheMap) {
              case 0 -> "None of these starts settles on an attractor.";
              case 1 -> "Every start that settles has the same attractor.";
              default -> "These starts lead to " + onTheMap + " attractors.";
            }));
  }

  private AttractorNames names() {
    return new AttractorNames(values.model(), classifier.states(), classifier.attractors());
  }

  private String name(BasinMap.Line line) {
    return values.model().states().get(line.state()).name();
  }

  private Axis axis(BasinMap.Line line) {
    String description = values.model().states().get(line.state()).description();
    return Axis.linear(name(line) + "(0)" + (description.isEmpty() ? "" : ": " + description));
  }

  private static double[] points(BasinMap.Line line) {
    return IntStream.range(0, line.points()).mapToDouble(line::value).toArray();
  }
}
