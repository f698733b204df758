package org.limen.analyses.ensemble;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.limen.analyses.CommonSettings;
import org.limen.analyses.Sharding;
import org.limen.ensemble.Ensemble;
import org.limen.ensemble.Factor;
import org.limen.ensemble.Shard;
import org.limen.ensemble.Tally;
import org.limen.ensemble.design.Design;
import org.limen.ensemble.output.Horizon;
import org.limen.ensemble.output.OutputEvaluator;
import org.limen.ensemble.output.OutputFormula;
import org.limen.ensemble.output.Outputs;
import org.limen.ensemble.statistics.Sample;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.scenario.Finding;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;
import org.limen.solver.Tolerance;

/** The runs of one analysis: it makes them, streams their table, and reports those that failed. */
final class Experiment {
  /** Looser than a single run's, and still good to about six digits between the steps. */
  private static final Tolerance TOLERANCE = Tolerance.of(1e-8);

  /** As good where only the ends count, since a step's real error is far below its estimate. */
  private static final Tolerance FOR_ENDS = Tolerance.of(1e-6);

  /** For two runs that decide whether a small spread is real, or only the solver's error. */
  private static final Tolerance FOR_CHECKS = Tolerance.of(1e-12);

  static final Setting<Path> RUNS =
      Setting.file("runs", "Finished runs", "Take the runs from the merged table of the shards.")
          .advanced();

  private final Request request;
  private final Design design;
  private final List<OutputFormula> formulas;
  private final Horizon horizon;

  Experiment(Request request, Design design, List<OutputFormula> formulas) {
    this.request = request;
    this.design = design;
    this.formulas = formulas;
    boolean ends = Outputs.of(request.model(), formulas).needsOnlyEnds();
    horizon = CommonSettings.horizon(request, ends ? FOR_ENDS : TOLERANCE);
    if (request.has(Sharding.SHARD) && request.has(RUNS)) {
      throw new InputException("Give --shard to make runs or --runs to read them, not both.");
    }
  }

  Design design() {
    return design;
  }

  List<OutputFormula> formulas() {
    return formulas;
  }

  /** The span of the runs, at the tolerance for following them over time. */
  Horizon horizon() {
    return CommonSettings.horizon(request, TOLERANCE);
  }

  Model model() {
    return request.model();
  }

  Ensemble ensemble() {
    return new Ensemble(request.values(), design, CommonSettings.threads(request));
  }

  /** How small a relative change in an output is more than the error of computing it. */
  private double resolution(int output) {
    Outputs outputs = Outputs.of(model(), formulas);
    if (outputs.isExact(output)) {
      return 1e-13;
    }
    return (outputs.needsRun() ? horizon.tolerance() : TOLERANCE).relative();
  }

  /**
   * Whether an output's values in the runs differ by no more than the error of computing them. A
   * small change of a large value is real if the two extreme runs show it again when made closely.
   */
  boolean isConstant(int output, double[] column, Progress progress) {
    Sample sample = new Sample(column);
    if (sample.size() == 0 || !sample.isConstant(resolution(output))) {
      return false;
    }
    Outputs alone = Outputs.of(model(), List.of(formulas.get(output)));
    if (!alone.needsRun() || sample.isConstant(10 * FOR_CHECKS.relative())) {
      return true;
    }
    OutputEvaluator closely =
        alone.evaluator(new Horizon(horizon.from(), horizon.to(), FOR_CHECKS));
    double spread = sample.quantile(1) - sample.quantile(0);
    double again =
        closely.evaluate(valuesGiving(sample.quantile(1), column), progress.silent()).value(0)
            - closely
                .evaluate(valuesGiving(sample.quantile(0), column), progress.silent())
                .value(0);
    return !(Math.abs(again - spread) < 0.01 * spread);
  }

  private Values valuesGiving(double value, double[] column) {
    int run =
        IntStream.range(0, column.length)
            .filter(i -> !Double.isNaN(column[i]))
            .boxed()
            .min(Comparator.comparingDouble(i -> Math.abs(column[i] - value)))
            .orElseThrow();
    double[] point = new double[design.factors().size()];
    design.from(run).next(point);
    Values values = request.values();
    for (int j = 0; j < point.length; j++) {
      values = design.factors().get(j).set(values, point[j]);
    }
    return values;
  }

  /** If a shard was asked for, prints its table and returns true: there is no more to do. */
  boolean runAsShard(Sink sink, Progress progress) {
    Optional<Shard> asked = request.find(Sharding.SHARD);
    if (asked.isEmpty()) {
      return false;
    }
    Shard shard = asked.get();
    List<String> columns = new ArrayList<>(columns());
    columns.addFirst(new Shard.Label(shard, design.size(), digest()).heading());
    Outputs outputs = Outputs.of(model(), formulas);
    Tally tally = new Tally();
    Ensemble.Listener listener =
        recording(sink, Table.primary("runs", "Runs of shard " + shard, columns), true, tally);
    ensemble()
        .run(
            shard.from(design.size()),
            shard.to(design.size()),
            () -> outputs.evaluator(horizon),
            listener,
            progress);
    Troubles.report(tally, design.factors(), sink);
    return true;
  }

  /**
   * Makes every run.
   *
   * @throws AnalysisException if no run gave anything
   */
  void run(Table.Role role, Ensemble.Listener listener, Sink sink, Progress progress) {

    Tally tally = new Tally();
    Ensemble.Listener table =
        recording(sink, new Table("runs", "Runs", columns(), role), false, tally);
    Ensemble.Listener both =
        (run, point, result) -> {
          table.accept(run, point, result);
          listener.accept(run, point, result);
        };
    Optional<Path> finished = request.find(RUNS);
    if (finished.isPresent()) {
      FinishedRuns.read(finished.get(), design, columns(), both, progress);
    } else {

      Outputs outputs = Outputs.of(model(), formulas);
      ensemble().run(() -> outputs.evaluator(horizon), both, progress);
    }
    if (tally.allFailed()) {
      throw new AnalysisException("No run gave a result. " + tally.troubles().getFirst().message());
    }
    Troubles.report(tally, design.factors(), sink);
    if (!request.has(CommonSettings.TO) && Outputs.of(model(), formulas).needsRun()) {
      String end = Numbers.exact(horizon.to());
      sink.finding(
          Finding.caveat("The varied runs end at t = " + end + ", since no end time was given."));
    }
  }

  private Ensemble.Listener recording(Sink sink, Table table, boolean numbered, Tally tally) {
    Sink.Rows rows = sink.table(table);
    boolean wanted = sink.wants(table);
    double[] row = new double[table.columns().size()];
    int outputs = formulas.size();
    return (run, point, result) -> {
      tally.add(run, point, result, outputs);
      if (wanted) {
        row[0] = run + 1;
        System.arraycopy(point, 0, row, numbered ? 1 : 0, point.length);
        for (int i = 0; i < outputs; i++) {
          row[row.length - outputs + i] = result.value(i);
        }
        rows.add(row);
      }
    };
  }

  /** The inputs, then the outputs. A start value is told from the same state's end by its (0). */
  private List<String> columns() {
    List<String> outputs = formulas.stream().map(OutputFormula::text).toList();
    List<String> columns = new ArrayList<>();
    for (Factor factor : design.factors()) {
      columns.add(outputs.contains(factor.written()) ? factor.label() : factor.written());
    }
    columns.addAll(outputs);
    return columns;
  }

  private String digest() {
    return Sharding.digest(
        request.values(),
        List.of(
            columns(),
            design.fingerprint(),
            horizon.from(),
            horizon.to(),
            horizon.tolerance().relative()));
  }
}
