package org.limen.analyses.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.limen.analyses.CommonSettings;
import org.limen.chart.Figure;
import org.limen.ensemble.output.Horizon;
import org.limen.ensemble.output.OutputFormula;
import org.limen.ensemble.output.TimeCourse;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.scenario.Analysis;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Question;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;
import org.limen.scenario.Sink;
import org.limen.solver.Grid;
import org.limen.solver.Run;
import org.limen.solver.Simulator;
import org.limen.solver.Tolerance;

/** {@code simulate}: one run as a table, a time series and a phase plane. */
final class Simulate implements Analysis {
  private static final int MOST_IN_SENTENCE = 6;

  private static final Setting<Double> STEP =
      Setting.positive("step", "Step", "The time between rows. It does not affect the accuracy.")
          .orElse("1")
          .hint("TIME")
          .advanced();
  private static final Setting<List<OutputFormula>> OUTPUT =
      CommonSettings.outputs(
          "output",
          "Show",
          "A formula to show in place of the states, such as I/N, I' or integral(I).");
  private static final Setting<List<OutputFormula>> PHASE =
      CommonSettings.outputs("phase", "Phase plane", "The two axes of the phase plane.")
          .hint("X,Y")
          .advanced();
  private static final Setting<Boolean> LOG =
      Setting.flag("log", "Log scale", "Draw the time series on a logarithmic axis.").advanced();

  @Override
  public String id() {
    return "simulate";
  }

  @Override
  public String title() {
    return "Time series";
  }

  @Override
  public Question question() {
    return Question.COURSE;
  }

  @Override
  public List<String> keywords() {
    return List.of(
        "simulate",
        "trajectory",
        "epidemic curve",
        "phase plane",
        "phase portrait",
        "family of curves");
  }

  @Override
  public String help() {
    return """
        Simulates the model, and shows its states over time.

        The command prints CSV. A row at a pulse time shows the state after the pulse, and the last
        row is at the end time. If the run fails, the rows before the failure are kept. The figures
        are series and phase.
        """;
  }

  @Override
  public List<String> examples() {
    return List.of(
        "simulate sir.model --to 100 --step 0.5",
        "simulate sir.model --to 365 --set beta=0.4 --output I/N --plot share.png");
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(
        CommonSettings.TO, CommonSettings.FROM, STEP, OUTPUT, PHASE, LOG, CommonSettings.RTOL);
  }

  @Override
  public boolean quick() {
    return true;
  }

  @Override
  public Figure arrange(Figure figure) {
    return TraceFigures.SERIES.equals(figure.id()) ? figure.stackedByScale() : figure;
  }

  @Override
  public void run(Request request, Sink sink, Progress progress) {
    Model model = request.model();
    Horizon horizon = CommonSettings.horizon(request, Tolerance.DEFAULT);
    Grid grid = Grid.every(request.get(STEP), horizon.from(), horizon.to());
    List<OutputFormula> asked = CommonSettings.formulas(request, OUTPUT);
    List<OutputFormula> shown = asked.isEmpty() ? OutputFormula.states(model) : asked;
    TraceFigures figures =
        new TraceFigures(model, shown, CommonSettings.formulas(request, PHASE), request.get(LOG));
    List<OutputFormula> all = new ArrayList<>(shown);
    all.addAll(figures.phaseAxes());
    TimeCourse course = TimeCourse.of(model, all);
    Run run = course.run(request.values(), horizon, progress);
    List<String> names = shown.stream().map(OutputFormula::text).toList();
    Optional<Trace> trace =
        sink.wantsFigures() ? Optional.of(figures.trace(horizon)) : Optional.empty();
    Recorder recorder = new Recorder(course, run, all.size(), names, grid, trace, sink);
    Simulator simulator = course.compiled().simulator();
    try {
      simulator.run(run, recorder);
    } finally {
      // A run that fails keeps its warnings and its chart, which often show why.
      course.relevant(simulator.warnings()).forEach(sink::warning);
      recorder.warnings().forEach(sink::warning);
      if (!progress.isCancelled()) {
        trace.ifPresent(drawn -> figures.emit(drawn, sink));
      }
    }
    double[] last = Arrays.copyOf(recorder.last(), names.size());
    sink.value("time", horizon.to());
    sink.value("final", Data.fields(names, last));
    sink.finding(Finding.detail(ending(model, asked.isEmpty(), names, last, horizon.to())));
  }

  private static String ending(
      Model model, boolean states, List<String> names, double[] last, double time) {
    List<Integer> told =
        states && model.invasion().isPresent()
            ? model.invasion().get().states()
            : IntStream.range(0, names.size()).boxed().toList();
    String values =
        told.stream()
            .limit(MOST_IN_SENTENCE)
            .map(
                i ->
                    names.get(i)
                        + " is "
                        + (Double.isNaN(last[i]) ? "undefined" : Numbers.brief(last[i])))
            .collect(Collectors.joining(", "));
    String unit =
        model
            .timeUnit()
            .map(each -> " " + (time == 1 ? each.singular() : each.plural()))
            .orElse("");
    return "At t = " + Numbers.significant(time, 6) + unit + ", " + values + ".";
  }
}
