package org.limen.analyses.ensemble;

import java.util.List;
import java.util.Optional;
import org.limen.analyses.CommonSettings;
import org.limen.analyses.Sharding;
import org.limen.ensemble.design.Design;
import org.limen.ensemble.design.LatinHypercube;
import org.limen.ensemble.design.SaltelliDesign;
import org.limen.ensemble.output.OutputFormula;
import org.limen.ensemble.statistics.Prcc;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.scenario.Analysis;
import org.limen.scenario.Question;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;

/** {@code sensitivity}: which inputs an output depends on, by PRCC or by Sobol indices. */
final class Sensitivity implements Analysis {
  private enum Method {
    PRCC,
    SOBOL
  }

  private static final int MOST_OUTPUTS = 12;

  private static final Setting<List<OutputFormula>> OUTPUT =
      CommonSettings.outputs(
              "output",
              "Output",
              "A formula to explain, such as peak(I). By default R0. Several share the same runs.")
          .suggesting(CommonSettings::summaries);
  private static final Setting<Method> METHOD =
      Setting.choice(
              "method",
              "Method",
              "prcc gives the direction and strength of monotone effects. sobol gives shares of the"
                  + " variance for any effect, with N * (inputs + 2) runs.",
              Method.class)
          .orElse("prcc");
  private static final Setting<Integer> SIZE =
      Setting.integer("n", "Samples", "The number of samples.", 4, 10_000_000).orElse("1000");
  private static final Setting<OutputFormula> OVER_TIME =
      CommonSettings.output(
              "over-time",
              "Over time",
              "The formula whose PRCC is drawn over time. By default, what the output is the peak,"
                  + " end or integral of.")
          .advanced();

  @Override
  public String id() {
    return "sensitivity";
  }

  @Override
  public String title() {
    return "Sensitivity";
  }

  @Override
  public Question question() {
    return Question.SENSITIVITY;
  }

  @Override
  public List<String> keywords() {
    return List.of("PRCC", "Sobol", "tornado", "Latin hypercube", "LHS", "global sensitivity");
  }

  @Override
  public String help() {
    return """
        Finds which inputs an output depends on most, by PRCC or Sobol indices.

        The same seed gives the same result on any number of threads. Runs that fail are counted
        and left out. The figures are tornado, scatter and time; the tables are effects, runs and
        time. With several outputs, tornado shows them side by side, those after the first have ids
        such as effects-2, and the JSON has the keys of each under outputs.
        """;
  }

  @Override
  public List<String> examples() {
    return List.of(
        "sensitivity sir.model --vary beta --vary p=0:1 --output \"r0()\" -n 3000 --plot prcc.png",
        "sensitivity sir.model --output \"peak(I)\" --to 365 --method sobol -n 4096 --json");
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(
        Variations.VARY,
        OUTPUT,
        METHOD,
        SIZE,
        CommonSettings.TO,
        CommonSettings.FROM,
        OVER_TIME,
        CommonSettings.SEED,
        CommonSettings.RTOL,
        CommonSettings.THREADS,
        Sharding.SHARD,
        Experiment.RUNS);
  }

  @Override
  public void run(Request given, Sink sink, Progress progress) {
    Variations inputs = Variations.of(given, sink);
    Request request = inputs.request();
    List<OutputFormula> outputs = outputs(request);
    boolean sobol = request.get(METHOD) == Method.SOBOL;
    Optional<OutputFormula> overTime =
        request
            .find(OVER_TIME)
            .or(() -> outputs.stream().flatMap(each -> each.overTime().stream()).findFirst());
    Experiment experiment = new Experiment(request, design(inputs, sobol), outputs);
    if (experiment.runAsShard(sink, progress)) {
      return;
    }
    boolean timed = !sobol && overTime.isPresent() && PrccOverTime.isWanted(inputs.names(), sink);
    Columns columns = new Columns(outputs.size(), experiment.design().size());
    Scatter scatter = new Scatter(experiment, sink);
    sink.value("method", sobol ? "sobol" : "prcc");
    sink.value("output", outputs.getFirst().text());
    experiment.run(
        Table.Role.DETAIL,
        (run, point, result) -> {
          columns.accept(run, point, result);
          scatter.accept(run, point, result);
        },
        sink,
        progress.part(0, timed ? 0.6 : 1));
    new Rankings(experiment, inputs.names(), sobol, sink, progress)
        .report(columns)
        .ifPresent(scatter::draw);
    if (timed) {
      PrccOverTime.emit(experiment, overTime.get(), inputs.names(), sink, progress.part(0.6, 1));
    }
  }

  private static List<OutputFormula> outputs(Request request) {
    List<OutputFormula> asked =
        CommonSettings.formulas(request, OUTPUT).stream().distinct().toList();
    List<OutputFormula> outputs = asked.isEmpty() ? Variations.r0(request.model()) : asked;
    if (outputs.isEmpty()) {
      throw new InputException("Give --output EXPR, such as \"peak(x)\".");
    }
    if (outputs.size() > MOST_OUTPUTS) {
      throw new InputException("--output takes at most " + MOST_OUTPUTS + " formulas here.");
    }
    return outputs;
  }

  private static Design design(Variations inputs, boolean sobol) {
    int size = inputs.request().get(SIZE);
    int seed = inputs.request().get(CommonSettings.SEED);
    int count = inputs.varied().size();
    if (sobol) {
      return new SaltelliDesign(inputs.varied(), size, seed);
    }
    if (size < Prcc.leastRuns(count)) {
      throw new InputException(
          "-n must be at least " + Prcc.leastRuns(count) + " for these inputs.");
    }
    Columns.requireRoom(2 * count, size);
    return new LatinHypercube(inputs.varied(), size, seed);
  }
}
