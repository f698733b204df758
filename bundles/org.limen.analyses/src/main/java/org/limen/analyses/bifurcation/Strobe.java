package org.limen.analyses.bifurcation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.analyses.CommonSettings;
import org.limen.analyses.threshold.Wording;
import org.limen.bifurcation.Stroboscope;
import org.limen.chart.Action;
import org.limen.chart.Axis;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.dynamics.steady.SteadyModel;
import org.limen.ensemble.Variation;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.text.Names;
import org.limen.scenario.Analysis;
import org.limen.scenario.Finding;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;

/** {@code strobe}: what simulation settles on, over a range of one parameter. */
final class Strobe implements Analysis {
  private static final int REDRAWS = 10;

  private static final Setting<Variation> VARY =
      CommonSettings.parameterRange("vary", "Vary", "The parameter and its range, such as r=2.5:4.")
          .required();
  private static final Setting<Integer> SHOW =
      Setting.of(
              "show",
              "Show",
              "The state to record. By default the first infected one.",
              Setting.Kind.TEXT,
              (text, request) -> request.model().stateIndex(Names.canonical(text)))
          .hint("STATE");
  private static final Setting<Integer> GRID =
      Setting.integer("grid", "Grid", "How many values of the parameter to simulate.", 2, 5000)
          .orElse("200");
  private static final Setting<Integer> SETTLE =
      Setting.integer("settle", "Settle", "The periods to leave out at first.", 0, 100_000)
          .orElse("300")
          .advanced();
  private static final Setting<Integer> KEEP =
      Setting.integer("keep", "Keep", "The periods to record.", 1, 1000).orElse("64").advanced();

  @Override
  public String id() {
    return "strobe";
  }

  @Override
  public String title() {
    return "Stroboscopic diagram";
  }

  @Override
  public String help() {
    return """
        Simulates over a range of a parameter, and records one state once in each period, as CSV.

        It shows what lies past a flip or a torus point: doubled periods, and chaos. A model with no \
        period is recorded at its peaks and troughs, which shows the cycles past a Hopf point. Every \
        run begins at the model's own start.""";
  }

  @Override
  public List<String> examples() {
    return List.of("strobe pest.model --vary r=2.5:4 --plot strobe.png");
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(VARY, SHOW, GRID, SETTLE, KEEP, BranchFigure.LOG);
  }

  @Override
  public void run(Request request, Sink sink, Progress progress) {
    Variation varied = request.get(VARY);
    Model model = request.model();
    int state = shownState(request);
    String name = model.stateNames().get(state);
    int grid = request.get(GRID);
    boolean periodic =
        Stroboscope.period(varied.factor().set(request.values(), varied.range().at(0.5))) > 0;
    Stroboscope stroboscope =
        new Stroboscope(state, request.get(SETTLE), request.get(KEEP), progress);
    Sink.Rows rows = sink.table(Table.primary("strobe", title(), List.of(varied.name(), name)));
    List<double[]> points = new ArrayList<>();
    List<String> failures = new ArrayList<>();
    for (int i = 0; i < grid; i++) {
      progress.checkCancelled();
      progress.report(i / (double) grid);
      double value = varied.range().at(i / (grid - 1.0));
      try {
        for (double seen : stroboscope.at(varied.factor().set(request.values(), value))) {
          rows.add(value, seen);
          points.add(new double[] {value, seen});
        }
      } catch (AnalysisException | InputException failed) {
        failures.add(
            "At " + varied.name() + " = " + Terms.number(value) + ": " + failed.getMessage());
      }
      if (sink.wantsFigures() && (i + 1) * REDRAWS / grid > i * REDRAWS / grid) {
        String caption = name + (periodic ? " once in each period" : " at its peaks and troughs");
        sink.figure(figure(request, caption, name, points));
      }
    }
    if (failures.size() == grid) {
      throw new AnalysisException("Every run failed. " + failures.getFirst());
    }
    if (!failures.isEmpty()) {
      sink.warning(
          failures.size()
              + " of "
              + grid
              + " runs failed, and are left out. "
              + failures.getFirst());
    }
    sink.finding(
        Finding.caveat(
            "A short smear may be a run that had not yet settled. Raise --settle to tell it from chaos."));
  }

  private static int shownState(Request request) {
    Model model = request.model();
    List<Integer> kept = IntStream.of(SteadyModel.of(model).kept()).boxed().toList();
    Stream<Integer> infected = model.invasion().stream().flatMap(each -> each.states().stream());
    int state =
        request
            .find(SHOW)
            .or(() -> Stream.concat(infected, kept.stream()).filter(kept::contains).findFirst())
            .orElse(0);
    if (!kept.contains(state)) {
      throw new InputException(
          model.stateNames().get(state)
              + " only counts and feeds nothing back, so it settles on nothing.");
    }
    return state;
  }

  private static Figure figure(Request request, String title, String state, List<double[]> points) {
    Variation varied = request.get(VARY);
    return Figure.builder("strobe", title)
        .panel(
            Axis.linear(new Wording(request.model()).axis(varied.factor().index()))
                .range(varied.range().low(), varied.range().high()),
            request.get(BranchFigure.LOG) ? Axis.log(state) : Axis.linear(state))
        .add(
            Layer.points(
                    state,
                    points.stream().mapToDouble(point -> point[0]).toArray(),
                    points.stream().mapToDouble(point -> point[1]).toArray())
                .onClick(Action.edit("Use this value").value(varied.name(), "{x}")))
        .build();
  }
}
