package org.limen.analyses.ensemble;

import java.util.List;
import java.util.stream.Stream;
import org.limen.analyses.CommonSettings;
import org.limen.analyses.Sharding;
import org.limen.ensemble.design.Design;
import org.limen.ensemble.design.LatinHypercube;
import org.limen.ensemble.design.PosteriorDraws;
import org.limen.ensemble.output.OutputFormula;
import org.limen.ensemble.statistics.Estimate;
import org.limen.ensemble.statistics.Sample;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.scenario.Analysis;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Question;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;

/** {@code uncertainty}: how outputs and trajectories spread when the inputs are uncertain. */
final class Uncertainty implements Analysis {
  private static final String CHANCE = "chance_r0_below_1";
  private static final int MOST_USUAL_BANDS = 4;

  private static final Setting<List<OutputFormula>> OUTPUT =
      CommonSettings.outputs(
              "output",
              "Outputs",
              "A formula such as peak(I), or a condition such as peak(I)<100 for its chance. By default"
                  + " r0(), or the final states of a model with no infected compartments.")
          .suggesting(CommonSettings::summaries);
  private static final Setting<Integer> SIZE =
      Setting.integer("n", "Samples", "The number of samples.", 2, 10_000_000).orElse("1000");
  private static final Setting<List<OutputFormula>> BANDS =
      CommonSettings.outputs(
          "bands",
          "Bands",
          "A formula to draw over time with its quantiles. By default the infected compartments.");

  @Override
  public String id() {
    return "uncertainty";
  }

  @Override
  public String title() {
    return "Uncertainty";
  }

  @Override
  public Question question() {
    return Question.SENSITIVITY;
  }

  @Override
  public List<String> keywords() {
    return List.of(
        "Monte Carlo", "Latin hypercube", "intervals", "bands", "histogram", "probability");
  }

  @Override
  public String help() {
    return """
        Shows how outputs spread over uncertain inputs, and the chance that R0 is below 1.

        The inputs are drawn independently, as a Latin hypercube. The figures are histogram, cdf and
        bands; the tables are statistics, runs and bands.
        """;
  }

  @Override
  public List<String> examples() {
    return List.of(
        "uncertainty sir.model --vary \"beta=normal(0.5,0.1,0,1)\" --vary gamma -n 5000",
        "uncertainty sir.model --vary beta --output \"peak(I)\" --plot bands.png --figure bands");
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(
        Variations.VARY,
        OUTPUT,
        SIZE,
        BANDS,
        CommonSettings.TO,
        CommonSettings.FROM,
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
    study(
        request,
        new LatinHypercube(inputs.varied(), request.get(SIZE), request.get(CommonSettings.SEED)),
        sink,
        progress);
  }

  /** The fit's draws are the runs, so that values which trade off against each other still do. */
  @Override
  public void runWithDraws(Request given, List<Values> draws, Sink sink, Progress progress) {
    Variations inputs =
        given.has(Variations.VARY) ? Variations.of(given, sink) : new Variations(given, List.of());
    int size = Math.min(given.get(SIZE), draws.size());
    Design others = new LatinHypercube(inputs.varied(), size, given.get(CommonSettings.SEED));
    sink.finding(
        Finding.detail("The runs take " + size + " draws of the fit, with their correlations.")
            .about("posterior-runs"));
    study(
        inputs.request(),
        new PosteriorDraws(inputs.request().values(), draws, others),
        sink,
        progress);
  }

  private static void study(Request request, Design design, Sink sink, Progress progress) {
    List<OutputFormula> formulas = outputs(request);
    List<OutputFormula> banded = banded(request);
    Experiment experiment = new Experiment(request, design, formulas);
    if (experiment.runAsShard(sink, progress)) {
      return;
    }
    boolean timed = Bands.areWanted(banded, sink);
    Columns columns = new Columns(formulas.size(), design.size());
    experiment.run(Table.Role.DETAIL, columns, sink, progress.part(0, timed ? 0.6 : 1));
    Spreads spreads = new Spreads(design.size(), sink);
    for (int i = 0; i < formulas.size(); i++) {
      Sample sample = new Sample(columns.output(i));
      if (formulas.get(i).isR0() && sample.size() > 0) {
        reportChance(sample.chanceBelow(1), sink);
      }
      spreads.add(formulas.get(i), sample, experiment.isConstant(i, columns.output(i), progress));
    }
    spreads.finish();
    if (timed) {
      Bands.emit(experiment, banded, sink, progress.part(0.6, 1));
    }
  }

  private static List<OutputFormula> outputs(Request request) {
    Model model = request.model();
    return Stream.of(CommonSettings.formulas(request, OUTPUT), Variations.r0(model))
        .filter(formulas -> !formulas.isEmpty())
        .findFirst()
        .orElseGet(() -> OutputFormula.states(model));
  }

  private static List<OutputFormula> banded(Request request) {
    List<OutputFormula> asked = CommonSettings.formulas(request, BANDS);
    List<OutputFormula> states = OutputFormula.states(request.model());
    return asked.isEmpty()
        ? request
            .model()
            .invasion()
            .map(invasion -> invasion.states().stream().map(states::get))
            .orElseGet(states::stream)
            .limit(MOST_USUAL_BANDS)
            .toList()
        : asked;
  }

  private static void reportChance(Estimate chance, Sink sink) {
    sink.value(CHANCE, chance.value());
    sink.value(CHANCE + "_interval", Data.numbers(chance.low(), chance.high()));
    Finding.Tone tone =
        chance.low() > 0.95
            ? Finding.Tone.GOOD
            : chance.high() < 0.05 ? Finding.Tone.BAD : Finding.Tone.MIXED;
    sink.finding(
        Finding.detail(
                "Over the uncertain inputs, the chance that R0 is below 1 is "
                    + Spreads.describe(chance)
                    + ".")
            .in(tone));
  }
}
