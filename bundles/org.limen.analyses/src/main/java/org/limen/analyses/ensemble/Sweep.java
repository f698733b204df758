package org.limen.analyses.ensemble;

import java.nio.file.Path;
import java.util.List;
import org.limen.analyses.CommonSettings;
import org.limen.analyses.Sharding;
import org.limen.chart.Figure;
import org.limen.ensemble.Factor;
import org.limen.ensemble.Variation;
import org.limen.ensemble.design.Design;
import org.limen.ensemble.design.Grid;
import org.limen.ensemble.design.LatinHypercube;
import org.limen.ensemble.design.SampleFile;
import org.limen.ensemble.output.OutputFormula;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.scenario.Analysis;
import org.limen.scenario.Finding;
import org.limen.scenario.Question;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;

/** {@code sweep}: outputs over a grid, a random sample or the rows of a file. */
final class Sweep implements Analysis {
  private static final Setting<Variation> VARY =
      CommonSettings.variation(
              "vary",
              "Vary",
              "A parameter or start value, as a=0:1, a=loguniform(low,high) for a logarithmic"
                  + " axis, or a alone for the model's range.")
          .repeatable();
  private static final Setting<Integer> GRID =
      Setting.integer(
          "grid",
          "Grid",
          "The number of values of each input, ends included. By default 50, or 10 for more than"
              + " two inputs.",
          2,
          10_000_000);
  private static final Setting<Integer> SIZE =
      Setting.integer(
              "n",
              "Random runs",
              "Make this many runs of a Latin hypercube, in place of a grid.",
              1,
              Integer.MAX_VALUE)
          .advanced();
  private static final Setting<Path> SAMPLES =
      Setting.file(
              "samples",
              "Sample file",
              "A CSV file with a row for each run, and a column for each parameter or start value.")
          .advanced();
  private static final Setting<List<OutputFormula>> OUTPUT =
      CommonSettings.outputs(
              "output",
              "Outputs",
              "A formula such as r0(), peak(I) or critical(p,0,1). By default the final states.")
          .suggesting(CommonSettings::summaries);

  @Override
  public String id() {
    return "sweep";
  }

  @Override
  public String title() {
    return "Sweep";
  }

  @Override
  public Question question() {
    return Question.SENSITIVITY;
  }

  @Override
  public List<String> keywords() {
    return List.of("heat map", "contour plot", "grid", "parameter scan", "dose response");
  }

  @Override
  public String help() {
    return """
        Runs the model over a grid or a file of values.

        The command prints the inputs and then the outputs as CSV, in the order of the input; on a
        grid the last --vary changes fastest. A run that fails leaves empty cells and is counted in
        a warning. One input draws curves, and two draw a map with the line R0 = 1.
        """;
  }

  @Override
  public List<String> examples() {
    return List.of(
        "sweep sir.model --vary p=0:1 --vary T=30:365 --output \"r0()\" --plot map.png",
        "sweep sir.model --samples sets.csv --to 365 --output \"peak(I)\" > peaks.csv",
        "sweep sir.model --vary beta --vary gamma -n 1000000 --shard 3/8 > shard-3.csv");
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(
        VARY,
        GRID,
        OUTPUT,
        CommonSettings.TO,
        CommonSettings.FROM,
        SAMPLES,
        SIZE,
        CommonSettings.SEED,
        CommonSettings.RTOL,
        CommonSettings.THREADS,
        Sharding.SHARD);
  }

  @Override
  public Figure arrange(Figure figure) {
    return SweepCurves.ID.equals(figure.id()) ? figure.stackedByScale() : figure;
  }

  @Override
  public void run(Request request, Sink sink, Progress progress) {
    List<OutputFormula> asked = CommonSettings.formulas(request, OUTPUT);
    List<OutputFormula> formulas = asked.isEmpty() ? OutputFormula.states(request.model()) : asked;
    try (Design design = design(request, progress)) {
      Experiment experiment = new Experiment(request, design, formulas);
      if (experiment.runAsShard(sink, progress)) {
        return;
      }
      Extremes extremes = new Extremes(formulas);
      SweepView view =
          sink.wantsFigures() ? view(experiment, request.values(), sink) : SweepView.NONE;
      experiment.run(
          Table.Role.PRIMARY,
          (run, point, result) -> {
            extremes.add(result);
            view.accept(run, point, result);
          },
          sink,
          progress);
      view.draw();
      view.complete(progress.silent());
      extremes.describe(design.size()).map(Finding::detail).ifPresent(sink::finding);
    }
  }

  private static Design design(Request request, Progress progress) {
    if (request.has(SAMPLES)) {
      if (request.has(VARY) || request.has(GRID) || request.has(SIZE)) {
        throw new InputException("--samples gives every run, so leave out --vary, --grid and -n.");
      }
      return SampleFile.read(request.get(SAMPLES), request.model(), progress);
    }
    List<Variation> varied = request.all(VARY);
    if (varied.isEmpty()) {
      throw new InputException("Say what to sweep: --vary NAME=LOW:HIGH, or --samples FILE.");
    }
    Factor.requireDistinct(varied.stream().map(Variation::factor).toList());
    if (!request.has(SIZE)) {
      return new Grid(varied, request.find(GRID).orElse(varied.size() > 2 ? 10 : 50));
    }
    if (request.has(GRID)) {
      throw new InputException("Give --grid for a grid or -n for a random sample, not both.");
    }
    return new LatinHypercube(varied, request.get(SIZE), request.get(CommonSettings.SEED));
  }

  private static SweepView view(Experiment experiment, Values values, Sink sink) {
    if (experiment.design() instanceof Grid grid && grid.size() <= SweepView.MOST_CELLS) {
      List<GridAxis> axes = GridAxis.of(grid);
      if (axes.size() == 1) {
        return new SweepCurves(axes.getFirst(), experiment.formulas(), sink);
      }
      if (axes.size() == 2) {
        return new SweepMaps(axes.get(0), axes.get(1), experiment, values, sink);
      }
    }
    return new Scatter(experiment, sink);
  }
}
