package org.limen.analyses.chance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.limen.analyses.CommonSettings;
import org.limen.analyses.Sharding;
import org.limen.analyses.threshold.Wording;
import org.limen.chance.events.JumpModel;
import org.limen.chance.runs.Method;
import org.limen.chance.runs.SamplePath;
import org.limen.chance.runs.StochasticModel;
import org.limen.chance.runs.StochasticSimulator;
import org.limen.ensemble.Pool;
import org.limen.ensemble.Shard;
import org.limen.ensemble.output.Horizon;
import org.limen.ensemble.output.OutputFormula;
import org.limen.ensemble.statistics.CourseSummary;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Expr;
import org.limen.model.index.Group;
import org.limen.scenario.Analysis;
import org.limen.scenario.Question;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;
import org.limen.scenario.Sink;
import org.limen.solver.Grid;
import org.limen.solver.Tolerance;

/** {@code stochastic}: many random runs, as quantiles over time, final sizes and elimination. */
final class Stochastic implements Analysis {
  private static final Setting<Integer> RUNS =
      Setting.integer("n", "Runs", "How many runs to make.", 1, 1_000_000_000).orElse("1000");
  private static final Setting<Double> STEP =
      Setting.positive("step", "Step", "The time between rows. It does not affect the accuracy.")
          .orElse("1")
          .hint("TIME")
          .advanced();
  private static final Setting<Method> METHOD =
      Setting.choice(
              "method",
              "Method",
              "exact draws every event; leap takes many at a time; auto leaps only where populations are large and it pays.",
              Method.class)
          .orElse("auto");
  private static final Setting<List<OutputFormula>> OUTPUT =
      CommonSettings.outputs(
          "output",
          "Show",
          "A formula to show in place of the states, such as I/N, peak(I) or integral(I).");

  @Override
  public String id() {
    return "stochastic";
  }

  @Override
  public String title() {
    return "Stochastic runs";
  }

  @Override
  public Question question() {
    return Question.COURSE;
  }

  @Override
  public List<String> keywords() {
    return List.of(
        "Gillespie",
        "tau-leaping",
        "elimination",
        "extinction time",
        "final size",
        "Markov chain",
        "random",
        "chance");
  }

  @Override
  public String help() {
    return """
        Runs the model as random events among whole individuals.

        The command prints CSV: each output's mean, standard deviation and 5%, 50% and 95% points
        at each time. With --json it also gives the chance and time of elimination and the final
        sizes. --table events lists the events, and --table runs gives a row for each run. The
        figures are paths, elimination and final-size.
        """;
  }

  @Override
  public List<String> examples() {
    return List.of(
        "stochastic sir.model --to 200 -n 1000 --plot paths.png",
        "stochastic sir.model --method exact --output \"peak(I)\" --table runs",
        "stochastic sir.model -n 1000000 --shard 3/8 > shard-3.csv");
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(
        CommonSettings.TO,
        RUNS,
        OUTPUT,
        METHOD,
        EventList.POPULATION,
        CommonSettings.FROM,
        STEP,
        CommonSettings.SEED,
        CommonSettings.THREADS,
        Sharding.SHARD);
  }

  @Override
  public void run(Request request, Sink sink, Progress progress) {
    JumpModel jumps = EventList.read(request);
    Horizon horizon = CommonSettings.horizon(request, Tolerance.DEFAULT);
    List<OutputFormula> asked = CommonSettings.formulas(request, OUTPUT);
    Grid grid = Grid.every(request.get(STEP), horizon.from(), horizon.to());
    List<OutputFormula> formulas = asked.isEmpty() ? usual(request.model(), grid.size()) : asked;
    if ((long) grid.size() * formulas.size() > CourseSummary.MOST_CELLS) {
      throw new InputException(
          formulas.size()
              + " outputs at "
              + grid.size()
              + " times are too many to keep track of: the limit is 200,000 in all. Choose fewer with --output, or a longer --step.");
    }
    double[] times = grid.times();
    StochasticModel code =
        StochasticModel.of(jumps, formulas.stream().map(OutputFormula::expr).toList());
    Method method = request.get(METHOD);
    Supplier<StochasticSimulator> simulators =
        () -> code.simulator(request.values(), times, method);
    warnOfStart(simulators.get(), sink);
    EventList.emit(jumps, sink);
    long runs = request.get(RUNS);
    long seed = request.get(CommonSettings.SEED);
    Optional<Shard> shard = request.find(Sharding.SHARD);
    String study =
        shard
            .map(
                any ->
                    Sharding.digest(
                        request.values(),
                        List.of(
                            formulas,
                            Arrays.toString(times),
                            method,
                            runs,
                            seed,
                            request.all(EventList.POPULATION))))
            .orElse("");
    StochasticTables tables = new StochasticTables(request.model(), formulas, times, sink);
    ObjLongConsumer<SamplePath> perRun =
        tables.runs(shard.map(own -> new Shard.Label(own, runs, study)));
    RunTotals totals = new RunTotals(times.length, formulas.size());
    Pool.ofPieces(
            CommonSettings.threads(request),
            (long) times.length * formulas.size(),
            simulators,
            (simulator, number, inner) -> simulator.run(seed, number, inner))
        .run(
            shard.map(own -> own.from(runs)).orElse(0L),
            shard.map(own -> own.to(runs)).orElse(runs),
            (path, number) -> {
              totals.add(path);
              perRun.accept(path, number);
            },
            progress);
    StochasticReport report = new StochasticReport(jumps, formulas, times, totals, sink);
    report.warn();
    if (shard.isPresent()) {
      tables.tallies(totals.courses, Shard.Label.ofTallies(shard.get(), times.length, study));
      return;
    }
    tables.quantiles(totals.courses);
    report.answer(method);
    if (sink.wantsFigures()) {
      new StochasticFigures(jumps, formulas, times, totals, sink)
          .draw(request.values(), horizon, asked.isEmpty(), progress);
    }
  }

  /** The total of each indexed state; and each state, unless they are too many to keep track of. */
  private static List<OutputFormula> usual(Model model, int times) {
    List<OutputFormula> all = new ArrayList<>();
    for (Group group : model.groups().all(Group.Kind.STATE)) {
      all.add(
          new OutputFormula(
              group.name(),
              Algebra.sum(
                  IntStream.of(group.positionsIn(model))
                      .<Expr>mapToObj(model::stateReference)
                      .toList())));
    }
    boolean fit = (long) times * (all.size() + model.states().size()) <= CourseSummary.MOST_CELLS;
    OutputFormula.states(model).stream()
        .filter(state -> fit || model.groups().member(state.text()).isEmpty())
        .forEach(all::add);
    return all;
  }

  private static void warnOfStart(StochasticSimulator simulator, Sink sink) {
    if (!simulator.rounded().isEmpty()) {
      sink.warning(
          "rounded-start",
          "The start of "
              + Wording.abridged(simulator.rounded())
              + " was rounded to whole individuals.");
    }
    simulator.bridged().forEach(text -> sink.warning("bridged-gap", text));
    simulator.mismatches().forEach(text -> sink.warning("history-mismatch", text));
  }
}
