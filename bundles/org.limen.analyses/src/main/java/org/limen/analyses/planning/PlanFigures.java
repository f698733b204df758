package org.limen.analyses.planning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.limen.analyses.CommonSettings;
import org.limen.chart.Axis;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.ensemble.output.Evaluation;
import org.limen.ensemble.output.Horizon;
import org.limen.ensemble.output.OutputFormula;
import org.limen.ensemble.output.TimeCourse;
import org.limen.model.Invasion;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.model.Pulse;
import org.limen.model.PulseTimes;
import org.limen.model.Values;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.planning.Achievement;
import org.limen.planning.Campaign;
import org.limen.planning.Candidate;
import org.limen.planning.CompassSearch;
import org.limen.planning.Goal;
import org.limen.planning.LineSearch;
import org.limen.planning.Problem;
import org.limen.planning.TradeOff;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;
import org.limen.solver.Grid;

/** The charts of a plan: its run beside no control, the scan, and what other plans would cost. */
record PlanFigures(Sink sink, PlanWords words, Problem problem) {
  private static final int ROWS = 2000;
  private static final int MOST_PANELS = 3;

  /**
   * @param idle the values with each unknown at its least effort
   */
  void emitRun(Values plan, boolean reached, Values idle, Progress progress) {
    Goal goal = words.goal();
    Model model = words.model();
    List<Pulse> pulses = Campaign.controlled(plan, problem.unknowns());
    OptionalDouble wait =
        reached ? new Achievement(goal, plan, progress).waitingTime() : OptionalDouble.empty();
    double end =
        goal.timing() == Goal.Timing.EVENTUALLY
            ? 2
                * Math.max(
                    PulseTimes.campaignEnd(plan).orElse(goal.horizon().to() / 2), wait.orElse(0))
            : goal.horizon().to();
    Horizon horizon =
        new Horizon(
            goal.horizon().from(), end > 0 ? end : goal.horizon().to(), goal.horizon().tolerance());
    Optional<Goal.Comparison> comparison = goal.comparison().filter(any -> goal.followsState());
    List<OutputFormula> shown =
        comparison.map(each -> List.of(each.quantity(), each.level())).orElseGet(this::telling);
    Grid grid = Grid.rows(ROWS, horizon.from(), horizon.to());
    double[] times = IntStream.range(0, grid.size()).mapToDouble(grid::time).toArray();
    double[][] planned = course(plan, shown, horizon, grid, progress);
    double[][] uncontrolled =
        course(Campaign.without(pulses, idle), shown, horizon, grid, progress);
    double[] visits =
        Campaign.visits(pulses, plan, horizon, progress).stream()
            .mapToDouble(Campaign.Visit::time)
            .toArray();
    String label = reached || problem.unknowns().isEmpty() ? "Planned" : "Nearest plan";
    Figure.Builder figure = Figure.builder("run", "The planned run beside no control");
    for (int i = 0; i < (comparison.isPresent() ? 1 : shown.size()); i++) {
      figure.panel(Axis.linear(CommonSettings.timeLabel(model)), Axis.linear(shown.get(i).text()));
      figure
          .add(Layer.line(label, times, planned[i]))
          .add(Layer.line(idleLabel(pulses, idle), times, uncontrolled[i]).dashed());
      if (visits.length > 0) {
        figure.add(Layer.events("Pulses", visits));
      }
      wait.ifPresent(time -> figure.add(Layer.marker("reached", time)));
    }
    if (comparison.isPresent()) {
      boolean fixed = Arrays.stream(planned[1]).distinct().count() == 1;
      figure.add(
          fixed
              ? Layer.level("goal", planned[1][0])
              : Layer.line(shown.get(1).text() + ", planned", times, planned[1])
                  .neutral()
                  .dotted());
    }
    sink.figure(figure.build());
  }

  void emitScan(LineSearch search, Candidate plan) {

    double[] margins =
        search.margins().values().stream()
            .mapToDouble(margin -> Math.abs(margin) < 1e99 ? margin : Double.NaN)
            .toArray();
    boolean whole = problem.unknowns().getFirst().whole();
    boolean dated = words.isDate(0);
    DoubleUnaryOperator shown = dated ? words.calendar().orElseThrow()::dayOf : value -> value;
    double[] tried = search.margins().keySet().stream().mapToDouble(shown::applyAsDouble).toArray();
    sink.figure(
        Figure.builder("scan", "The margin of the goal: above 0, it is reached")
            .panel(
                dated ? Axis.dates(words.name(0)) : Axis.linear(words.axis(0)),
                Axis.linear("Margin"))
            .add(
                whole
                    ? Layer.points("Margin", tried, margins)
                    : Layer.line("Margin", tried, margins))
            .add(Layer.level("goal", 0))
            .add(
                Layer.marker(
                    plan.succeeds() ? "plan" : "nearest", shown.applyAsDouble(plan.point()[0])))
            .build());
  }

  /** With two unknowns, the cheapest cost at each value of one shows how flat the optimum is. */
  void emitProfile(CompassSearch search, Candidate plan) {
    if (problem.unknowns().size() == 2) {
      int along = search.profiled();
      List<Candidate> tried = search.profile();
      sink.figure(
          Figure.builder("costs", "The cheapest plan at each " + words.name(along))
              .panel(Axis.linear(words.axis(along)), Axis.linear("Cost"))
              .add(
                  Layer.line(
                      "Cost",
                      tried.stream().mapToDouble(each -> each.point()[along]).toArray(),
                      tried.stream()
                          .mapToDouble(
                              each ->
                                  each.succeeds() && Double.isFinite(each.cost())
                                      ? each.cost()
                                      : Double.NaN)
                          .toArray()))
              .add(Layer.point("plan", plan.point()[along], plan.cost()))
              .build());
    }
  }

  void emitTradeOff(Candidate plan, OutputFormula cost, Progress progress) {
    OptionalDouble wait =
        new Achievement(words.goal(), problem.at(plan.point()), progress).waitingTime();
    if (wait.isEmpty() || wait.getAsDouble() <= words.goal().horizon().from()) {
      return;
    }
    List<TradeOff.Option> options =
        TradeOff.from(
            new TradeOff.Option(plan, wait.getAsDouble()), problem, words.goal(), cost, progress);
    List<String> columns = new ArrayList<>(List.of("waiting time", "cost"));
    IntStream.range(0, plan.point().length).mapToObj(words::name).forEach(columns::add);
    Sink.Rows rows = sink.table(Table.summary("trade-off", "What it costs to be quicker", columns));
    options.forEach(
        each ->
            rows.add(
                DoubleStream.concat(
                        DoubleStream.of(each.time(), each.plan().cost()),
                        Arrays.stream(each.plan().point()))
                    .toArray()));
    sink.value(
        "trade_off",
        Data.list(
            options.stream()
                .map(
                    each ->
                        Data.fields()
                            .with("waiting_time", each.time())
                            .with("cost", each.plan().cost())
                            .with("values", words.fields(each.plan().point())))
                .toList()));
    double[] times = options.stream().mapToDouble(TradeOff.Option::time).toArray();
    double[] costs = options.stream().mapToDouble(each -> each.plan().cost()).toArray();
    sink.figure(
        Figure.builder("trade-off", "Cost against time to the goal")
            .panel(
                Axis.linear(
                    "Time to the goal"
                        + words
                            .model()
                            .timeUnit()
                            .map(unit -> " (" + unit.plural() + ")")
                            .orElse("")),
                Axis.linear("Cost"))
            .add(Layer.line("Cheapest plan", times, costs))
            .add(Layer.points("Cheapest plan", times, costs))
            .add(Layer.point("plan", times[0], costs[0]))
            .build());
    if (options.size() > 1) {
      TradeOff.Option quickest = options.getLast();
      sink.finding(
          Finding.advice(
              "For a cost of "
                  + Numbers.significant(quickest.plan().cost(), 4)
                  + ", "
                  + words.values(quickest.plan().point())
                  + " would get there at "
                  + words.time(quickest.time())
                  + "."));
    }
  }

  private String idleLabel(List<Pulse> pulses, Values idle) {
    List<Expr> rates = Exprs.parts(words.model().rates());
    List<String> held =
        problem.unknowns().stream()
            .filter(
                each ->
                    each.factor().isStart()
                        || rates.contains(words.model().parameterReference(each.factor().index())))
            .map(each -> each.factor().label() + " = " + Numbers.brief(each.factor().in(idle)))
            .toList();
    if (held.size() > MOST_PANELS) {
      return "Least effort";
    }
    return held.isEmpty()
        ? "No control"
        : (pulses.isEmpty() ? "" : "No pulses, ") + String.join(", ", held);
  }

  /** The states that the goal mentions, or else the infected ones. */
  private List<OutputFormula> telling() {
    Model model = words.model();
    List<Integer> states =
        Exprs.find(List.of(words.goal().condition().expr()), Expr.StateVar.class).stream()
            .map(Expr.StateVar::index)
            .toList();
    List<OutputFormula> all = OutputFormula.states(model);
    List<Integer> chosen =
        states.isEmpty() ? model.invasion().map(Invasion::states).orElse(List.of(0)) : states;
    return chosen.stream().limit(MOST_PANELS).map(all::get).toList();
  }

  /** One row of values for each formula; all NaN if the run fails. */
  private static double[][] course(
      Values values, List<OutputFormula> formulas, Horizon horizon, Grid grid, Progress progress) {
    Evaluation result =
        TimeCourse.of(values.model(), formulas)
            .sampler(horizon, grid)
            .evaluateAll(List.of(values), progress)
            .getFirst();
    double[][] rows = new double[formulas.size()][grid.size()];
    for (int f = 0; f < rows.length; f++) {
      int offset = f * grid.size();
      Arrays.setAll(rows[f], row -> result.value(offset + row));
    }
    return rows;
  }
}
