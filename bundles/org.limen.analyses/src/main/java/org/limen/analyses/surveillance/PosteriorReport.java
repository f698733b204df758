package org.limen.analyses.surveillance;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.analyses.threshold.Wording;
import org.limen.ensemble.Factor;
import org.limen.ensemble.Pool;
import org.limen.ensemble.statistics.Sample;
import org.limen.fitting.ErrorModel;
import org.limen.fitting.FittedCurve;
import org.limen.fitting.Misfit;
import org.limen.fitting.Posterior;
import org.limen.model.AnalysisException;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Row;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;
import org.limen.scenario.file.Provenance;
import org.limen.threshold.Threshold;

/** A posterior as findings, values, tables and figures. */
record PosteriorReport(FitSetup setup, Posterior posterior, Sink sink) {
  /** The most draws that a scenario keeps, and the most numbers in them. */
  private static final int MOST_KEPT = 1000;

  private static final int MOST_NUMBERS = 16_000;

  /** Enough digits to tell draws apart, and few enough to keep the scenario small. */
  private static final int DIGITS = 7;

  void report(int threads, Progress progress) {
    List<Posterior.Marginal> shown =
        IntStream.range(0, posterior.marginals().size())
            .filter(j -> !isStep(j))
            .mapToObj(posterior.marginals()::get)
            .toList();
    List<String> names =
        IntStream.range(0, posterior.marginals().size())
            .filter(j -> !isStep(j))
            .mapToObj(this::name)
            .toList();
    PosteriorCharts charts = new PosteriorCharts(names, shown);
    sink.value("model_runs", posterior.runs());
    if (!posterior.hasMixed()) {
      sink.figure(charts.traces());
      sink.figure(charts.pairs());
      throw new AnalysisException(unmixed());
    }
    FittedCurve best = posterior.curve(posterior.best(), progress);
    Misfit misfit = Misfit.of(best);
    boolean doubtful = setup.warn(misfit, sink) | summarise(names, shown);
    headline(misfit.misses(), doubtful, shown, threads, progress);
    sink.finding(
        Finding.detail(
                shown.getFirst().chains().length
                    + " chains agree: R-hat is at most "
                    + Numbers.significant(
                        posterior.marginals().stream()
                            .mapToDouble(each -> each.mixing().rhat())
                            .max()
                            .orElseThrow(),
                        4)
                    + ", and the least effective sample size is "
                    + (long)
                        posterior.marginals().stream()
                            .mapToDouble(each -> each.mixing().ess())
                            .min()
                            .orElseThrow()
                    + ".")
            .about("mixing"));
    setup.tabulate(best, sink);
    keepDraws();
    if (sink.wantsFigures()) {
      FitCharts fit = new FitCharts(setup);
      sink.figure(fit.predictive(posterior, best, progress));
      fit.drift(posterior.draws().stream().map(Posterior.Draw::values).toList())
          .ifPresent(sink::figure);
      sink.figure(charts.priors());
      sink.figure(charts.traces());
      if (names.size() > 1) {
        sink.figure(charts.pairs());
      }
    }
  }

  private boolean isStep(int marginal) {
    return posterior.marginals().get(marginal).block() < 0
        && setup.problem().unknowns().get(marginal).isStep();
  }

  private String name(int marginal) {
    int block = posterior.marginals().get(marginal).block();
    if (block < 0) {
      return setup
          .problem()
          .unknowns()
          .get(marginal)
          .factor()
          .map(Factor::label)
          .orElse("reporting_share");
    }
    String kind =
        setup.problem().blocks().get(block).errors() == ErrorModel.LEAST_SQUARES
            ? "residual_variance"
            : "dispersion";
    int series =
        IntStream.range(0, setup.observed().size())
            .filter(k -> setup.problem().blockOf(k) == block)
            .findFirst()
            .orElseThrow();
    return block == 0 ? kind : kind + " of " + setup.observed().get(series).name();
  }

  private String unmixed() {
    List<String> which =
        IntStream.range(0, posterior.marginals().size())
            .filter(j -> !posterior.marginals().get(j).hasMixed())
            .mapToObj(
                j ->
                    name(j)
                        + " (R-hat "
                        + Numbers.significant(posterior.marginals().get(j).mixing().rhat(), 3)
                        + ", effective size "
                        + (long) posterior.marginals().get(j).mixing().ess()
                        + ")")
            .toList();
    return "The chains have not mixed after "
        + posterior.runs()
        + " runs of the model, so there is no posterior to summarise: "
        + Wording.abridged(which)
        + ". The figures traces and pairs show why. Estimate fewer values, or give narrower priors.";
  }

  /** Says whether there is anything to warn of. */
  private boolean summarise(List<String> names, List<Posterior.Marginal> shown) {
    Sink.Rows rows =
        sink.table(
            Table.summary(
                "posterior",
                "Posterior, with 95% intervals",
                List.of("name", "mean", "sd", "low", "median", "high", "informed by the data")));
    Data.Fields all = Data.fields();
    List<String> uninformed = new ArrayList<>();
    List<String> strained = new ArrayList<>();
    for (int j = 0; j < shown.size(); j++) {
      Posterior.Marginal marginal = shown.get(j);
      Sample sample = marginal.sample();
      double[] numbers = {
        sample.mean(),
        sample.deviation(),
        sample.quantile(0.025),
        sample.quantile(0.5),
        sample.quantile(0.975)
      };
      boolean informed = marginal.isInformed();
      all =
          all.with(
              names.get(j),
              Data.fields(List.of("mean", "sd", "q025", "q50", "q975"), numbers)
                  .with("ess", marginal.mixing().ess())
                  .with("rhat", marginal.mixing().rhat())
                  .with("informed", informed));
      rows.add(
          Row.of(
              Stream.of(
                      Stream.of(Data.of(names.get(j))),
                      DoubleStream.of(numbers).mapToObj(Data::of),
                      Stream.of(Data.of(informed)))
                  .flatMap(cells -> cells)
                  .toList()));
      if (marginal.block() < 0 && !informed) {
        uninformed.add(names.get(j));
      }
      if (marginal.block() < 0 && marginal.strainsPrior()) {
        strained.add(names.get(j));
      }
    }
    sink.value("posterior", all);
    if (!uninformed.isEmpty()) {
      sink.warning(
          "uninformed",
          "The data say little about "
              + Wording.joined(uninformed, "and")
              + ": what is given is mostly the prior.");
    }
    if (!strained.isEmpty()) {
      sink.warning(
          "strained-prior",
          "The data push "
              + Wording.joined(strained, "and")
              + " to the edge of what the prior allows. Widen it, or doubt the model.");
    }
    return !uninformed.isEmpty() || !strained.isEmpty();
  }

  private void headline(
      boolean misses,
      boolean doubtful,
      List<Posterior.Marginal> shown,
      int threads,
      Progress progress) {
    Finding.Tone tone = doubtful ? Finding.Tone.MIXED : Finding.Tone.NEUTRAL;
    String care =
        misses
            ? " But the fit misses the data."
            : doubtful ? " Read the warnings before you rely on it." : "";
    try {
      int power =
          Threshold.of(setup.today(posterior.best().values()), progress.silent())
              .rareInfection()
              .hostPower();
      List<Posterior.Draw> draws =
          posterior.draws().subList(0, Math.min(MOST_KEPT, posterior.draws().size()));
      Sample r0 =
          new Sample(
              Pool.map(
                      threads,
                      draws.size(),
                      k -> Threshold.of(setup.today(draws.get(k).values()), progress.silent()).r0(),
                      progress)
                  .stream()
                  .mapToDouble(Double::doubleValue)
                  .toArray());
      boolean fixed = r0.isConstant(1e-9);
      sink.finding(
          Finding.headline(
                  tone,
                  setup.fitted()
                      + ", "
                      + setup.r0()
                      + " is "
                      + (fixed
                          ? Numbers.apartFrom(r0.mean(), 1)
                              + ", which does not depend on what was estimated"
                          : interval("r0", r0, 1))
                      + "."
                      + care)
              .about("fit"));
      if (fixed) {
        sink.value("r0", r0.mean());
      } else if (power > 1) {
        sink.finding(
            Finding.detail(
                    "From host to host that is " + interval("r0_host_to_host", r0, power) + ".")
                .about("fit-host-to-host"));
      }
    } catch (AnalysisException e) {
      sink.finding(Finding.headline(tone, setup.fitted() + "." + care).about("fit"));
      sink.finding(Finding.detail("There is no R0. " + e.getMessage()).about("fit-no-r0"));
      sink.missing("r0", e.getMessage());
    }
  }

  private String interval(String key, Sample r0, int power) {
    double[] at =
        DoubleStream.of(0.5, 0.025, 0.975)
            .map(share -> Math.pow(r0.quantile(share), power))
            .toArray();
    sink.value(key, at[0]);
    sink.value(key + "_low", at[1]);
    sink.value(key + "_high", at[2]);
    return Numbers.apartFrom(at[0], 1)
        + " (95% interval "
        + Numbers.apartFrom(at[1], 1)
        + " to "
        + Numbers.apartFrom(at[2], 1)
        + ")";
  }

  /** The best draw stands for all: the medians of values that trade off need not fit together. */
  private void keepDraws() {
    SequencedMap<Integer, Factor> factors = setup.factors();
    if (factors.isEmpty()) {
      return;
    }
    List<double[]> kept =
        Stream.concat(
                Stream.of(posterior.best()),
                posterior.draws().stream()
                    .limit(Math.min(MOST_KEPT, MOST_NUMBERS / factors.size())))
            .map(
                draw ->
                    DoubleStream.of(draw.values())
                        .map(value -> Numbers.rounded(value, DIGITS, RoundingMode.HALF_EVEN))
                        .toArray())
            .toList();
    Data.Fields columns = Data.fields();
    for (Map.Entry<Integer, Factor> each : factors.entrySet()) {
      columns =
          columns.with(
              each.getValue().label(),
              Data.numbers(kept.stream().mapToDouble(draw -> draw[each.getKey()]).toArray()));
    }
    sink.value(Provenance.DRAWS, columns);
    sink.offer(setup.offer(kept.getFirst()));
  }
}
