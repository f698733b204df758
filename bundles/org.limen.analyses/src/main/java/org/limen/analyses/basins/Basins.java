package org.limen.analyses.basins;

import java.util.List;
import org.limen.analyses.CommonSettings;
import org.limen.dynamics.basins.BasinMap;
import org.limen.dynamics.basins.Classifier;
import org.limen.ensemble.Variation;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.scenario.Analysis;
import org.limen.scenario.Question;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;
import org.limen.scenario.Sink;

/** Which start values lead to which attractor. */
public final class Basins implements Analysis {
  private static final Setting<Variation> VARY =
      CommonSettings.range(
              "vary",
              "Start values",
              "A state and the range of its start value, such as I=0:20. Give two for a map, or one to locate the edge along a line.")
          .check(each -> each.factor().isStart(), "a state, not a parameter")
          .check(each -> !each.distribution().isConstant(), "a range whose ends differ")
          .required()
          .upTo(2);
  private static final Setting<Integer> GRID =
      Setting.integer("grid", "Grid", "The number of start values along each side.", 2, 2000)
          .orElse("100");
  private static final Setting<Boolean> EVERY_START =
      Setting.flag(
              "every-start",
              "Run every start",
              "Run even the starts deep inside a basin, in a model that is slow to settle.")
          .advanced();

  @Override
  public String id() {
    return "basins";
  }

  @Override
  public String title() {
    return "Basins";
  }

  @Override
  public Question question() {
    return Question.LONG_RUN;
  }

  @Override
  public List<String> keywords() {
    return List.of(
        "basin of attraction",
        "bistability",
        "separatrix",
        "initial conditions",
        "release threshold");
  }

  @Override
  public String help() {
    return """
        Maps the attractor that each start leads to, over one or two start values.

        Attractors are found and named automatically, after any finite campaign has ended. A start \
        whose run fails or does not settle is undecided. The edges are located exactly along the \
        first state, with the others at their own start values.""";
  }

  @Override
  public List<String> examples() {
    return List.of(
        "basins roguing-continuous --vary X=1:100 --vary Y=0:2 --grid 200 --plot basins.png",
        "basins fourteen-releases --set releases=0 --vary FI=0:20 --summary");
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(VARY, GRID, EVERY_START, CommonSettings.THREADS);
  }

  @Override
  public void run(Request request, Sink sink, Progress progress) {
    List<Variation> varied = request.all(VARY);
    if (varied.stream().map(Variation::name).distinct().count() < varied.size()) {
      throw new InputException("--vary takes one state, or two different ones.");
    }
    Values values = request.values();
    int points = request.get(GRID);
    List<BasinMap.Line> lines =
        varied.stream()
            .map(each -> new BasinMap.Line(each.factor().index(), each.range(), points))
            .toList();
    double[] largest = values.start();
    lines.forEach(
        line ->
            largest[line.state()] =
                Math.max(Math.abs(line.range().low()), Math.abs(line.range().high())));
    Classifier classifier =
        new Classifier(
            values,
            largest,
            (long) Math.pow(points, lines.size()),
            CommonSettings.threads(request) > 1,
            progress);
    BasinReport report = new BasinReport(values, classifier, lines, sink);
    BasinMap line = BasinMap.along(classifier, values.start(), lines.getFirst());
    BasinMap map =
        lines.size() == 1
            ? line
            : new BasinMap(classifier, values.start(), lines.getFirst(), lines.getLast());
    map.fill(!request.get(EVERY_START), () -> report.draw(map), progress.part(0, 0.95));
    if (lines.size() == 2) {
      line.fill(false, () -> {}, progress.silent());
    }
    report.finish(map, line);
  }
}
