package org.limen.analyses.planning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.limen.analyses.CommonSettings;
import org.limen.chart.Axis;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Invasion;
import org.limen.model.Model;
import org.limen.model.data.Calendar;
import org.limen.planning.control.Control;
import org.limen.planning.control.ControlProblem;
import org.limen.planning.control.ControlledRun;
import org.limen.planning.control.ControlledRun.Dose;
import org.limen.planning.control.Profile;
import org.limen.scenario.Data;
import org.limen.scenario.Request;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;
import org.limen.solver.Grid;
import org.limen.solver.Times;

/** The controls and the states over time, as tables and figures. */
final class ControlCourses {
  private static final int LEAST_ROWS = 20;
  private static final int MOST_ROWS = 1_000_000;
  private static final int POINTS = 1200;
  private static final int MOST_PANELS = 12;

  /** A shorter table than this is shown with the summary. */
  private static final int SHORT_TABLE = 40;

  private final ControlProblem problem;
  private final Model model;
  private final List<Control> controls;
  private final Sink sink;
  private final Grid grid;
  private final Optional<Calendar> calendar;

  /** Refuses a bad step before the search begins. */
  ControlCourses(Request request, ControlProblem problem, Sink sink) {
    this.problem = problem;
    this.sink = sink;
    model = problem.values().model();
    controls = problem.controls();
    calendar = PlanSettings.calendar(request);
    double span = problem.horizon().to() - problem.horizon().from();
    double round = Math.min(1, Math.pow(10, Math.floor(Math.log10(span / LEAST_ROWS))));
    double step =
        request.find(OptimiseSettings.STEP).orElse(span > MOST_ROWS / 2.0 ? span / POINTS : round);
    grid = Grid.every(step, problem.horizon().from(), problem.horizon().to());
    if (grid.size() > MOST_ROWS) {
      throw new InputException("--step gives over a million rows. Choose a longer one.");
    }
  }

  /**
   * @param primary whether the series is the result that a command prints
   */
  void emit(ControlledRun run, boolean primary) {
    List<Dose> doses = run.doses();
    emitSeries(run, doses, primary);
    emitSchedule(run.profiles(), doses);
    if (!doses.isEmpty()) {
      emitDoses(doses);
    }
    if (sink.wantsFigures()) {
      emitFigures(run, doses);
    }
  }

  /** Each firing has a row too. In the rows between firings, a dose has its idle value. */
  private void emitSeries(ControlledRun run, List<Dose> doses, boolean primary) {
    List<String> columns = new ArrayList<>(List.of("t"));
    controls.forEach(each -> columns.add(each.name()));
    columns.addAll(model.stateNames());
    Table table =
        new Table(
            "series",
            "Controls and states",
            columns,
            primary ? Table.Role.PRIMARY : Table.Role.DETAIL);
    Sink.Rows rows = sink.table(table);
    if (!sink.wants(table)) {
      return;
    }
    double[] firings = doses.stream().mapToDouble(Dose::time).distinct().toArray();
    double[] all =
        DoubleStream.concat(Arrays.stream(grid.times()), Arrays.stream(firings)).sorted().toArray();
    double[] times =
        IntStream.range(0, all.length)
            .filter(k -> k == 0 || all[k] - all[k - 1] > slack())
            .mapToDouble(k -> all[k])
            .toArray();
    double[] row = new double[columns.size()];
    run.sample(
        Grid.at(times),
        (t, x) -> {
          int place = Arrays.binarySearch(firings, t - slack());
          int next = place >= 0 ? place : -place - 1;
          boolean fires = next < firings.length && firings[next] <= t + slack();
          row[0] = t;
          for (int c = 0; c < controls.size(); c++) {
            Control control = controls.get(c);
            boolean acts =
                control.inRates()
                    || fires
                        && doses.stream()
                            .anyMatch(d -> d.control() == control && d.time() == firings[next]);
            row[1 + c] = acts ? run.profiles().get(c).at(t + slack()) : control.idle();
          }
          System.arraycopy(x, 0, row, 1 + controls.size(), model.states().size());
          rows.add(row);
        });
  }

  /** A dose is an interval of no length. */
  private void emitSchedule(List<Profile> profiles, List<Dose> doses) {
    List<String> columns =
        new ArrayList<>(List.of("control", "from", "to", "first value", "last value"));
    calendar.ifPresent(any -> columns.addAll(List.of("date", "until")));
    Sink.Rows rows = sink.table(Table.detail("schedule", "Schedule", columns));
    for (int c = 0; c < controls.size(); c++) {
      Control control = controls.get(c);
      List<Profile.Piece> pieces =
          control.inRates()
              ? profiles.get(c).pieces()
              : doses.stream()
                  .filter(dose -> dose.control() == control)
                  .map(
                      dose ->
                          new Profile.Piece(dose.time(), dose.time(), dose.value(), dose.value()))
                  .toList();
      for (Profile.Piece piece : pieces) {
        List<Data> cells = new ArrayList<>(List.of(Data.of(control.name())));
        DoubleStream.of(piece.from(), piece.to(), piece.first(), piece.last())
            .forEach(number -> cells.add(Data.of(number)));
        calendar.ifPresent(
            dates ->
                cells.addAll(
                    List.of(
                        ScheduleReport.date(dates, piece.from()),
                        ScheduleReport.date(dates, piece.to()))));
        rows.add(cells.toArray(Data[]::new));
      }
    }
  }

  private void emitDoses(List<Dose> doses) {
    Table.Role role = doses.size() < SHORT_TABLE ? Table.Role.SUMMARY : Table.Role.DETAIL;
    Sink.Rows rows =
        sink.table(new Table("doses", "Doses", List.of("t", "control", "value"), role));
    List<Data> all = new ArrayList<>();
    for (Dose dose : doses) {
      String name = dose.control().name();
      rows.add(Data.of(dose.time()), Data.of(name), Data.of(dose.value()));
      all.add(
          Data.fields().with("t", dose.time()).with("control", name).with("value", dose.value()));
    }
    sink.value("doses", Data.list(all));
  }

  private void emitFigures(ControlledRun run, List<Dose> doses) {
    Grid points = Grid.rows(POINTS, problem.horizon().from(), problem.horizon().to());
    List<Integer> infected = model.invasion().map(Invasion::states).orElse(List.of());
    List<Integer> shown =
        IntStream.concat(
                infected.stream().mapToInt(i -> i), IntStream.range(0, model.states().size()))
            .distinct()
            .limit(MOST_PANELS)
            .boxed()
            .toList();
    double[][] with = states(run, shown, points);
    double[][] without =
        states(new ControlledRun(run.search(), run.search().idle(), run.progress()), shown, points);
    Axis time = Axis.linear(CommonSettings.timeLabel(model));
    Figure.Builder figure = Figure.builder("controls", "The best controls");
    // Controls with unlike bounds would flatten each other on one axis.
    for (long size : controls.stream().mapToLong(ControlCourses::magnitude).distinct().toArray()) {
      figure.panel(time, Axis.linear("Control"));
      for (int c = 0; c < controls.size(); c++) {
        if (magnitude(controls.get(c)) == size) {
          figure.add(layer(controls.get(c), run.profiles().get(c), doses));
        }
      }
    }
    Figure.Builder states = Figure.builder("states", "The states with and without control");
    for (int k = 0; k < shown.size(); k++) {
      for (Figure.Builder each : k == 0 ? List.of(figure, states) : List.of(states)) {
        each.panel(time, Axis.linear(model.stateNames().get(shown.get(k))))
            .add(Layer.line("With control", points.times(), with[k]))
            .add(Layer.line("Without", points.times(), without[k]).neutral().dashed());
      }
    }
    sink.figure(figure.build());
    sink.figure(states.columns(shown.size() > 6 ? 3 : shown.size() > 2 ? 2 : 1).build());
  }

  private static long magnitude(Control control) {
    return Math.round(Math.log10(control.range().width()));
  }

  private static Layer layer(Control control, Profile profile, List<Dose> doses) {
    if (!control.inRates()) {
      List<Dose> own = doses.stream().filter(each -> each.control() == control).toList();
      return Layer.points(
          control.name(),
          own.stream().mapToDouble(Dose::time).toArray(),
          own.stream().mapToDouble(Dose::value).toArray());
    }
    List<Profile.Piece> pieces = profile.pieces();
    return Layer.line(
        control.name(),
        pieces.stream().flatMapToDouble(each -> DoubleStream.of(each.from(), each.to())).toArray(),
        pieces.stream()
            .flatMapToDouble(each -> DoubleStream.of(each.first(), each.last()))
            .toArray());
  }

  private static double[][] states(ControlledRun run, List<Integer> shown, Grid points) {
    double[][] values = new double[shown.size()][points.size()];
    Arrays.stream(values).forEach(row -> Arrays.fill(row, Double.NaN));
    int[] row = {0};
    try {
      run.sample(
          points,
          (t, x) -> {
            IntStream.range(0, shown.size()).forEach(k -> values[k][row[0]] = x[shown.get(k)]);
            row[0]++;
          });
      return values;
    } catch (AnalysisException blowsUpWithoutControl) {
      // The line ends where the run does, and cost_without gives the reason.
      return values;
    }
  }

  private double slack() {
    return 2 * Times.rounding(problem.horizon().to(), problem.horizon().from());
  }
}
