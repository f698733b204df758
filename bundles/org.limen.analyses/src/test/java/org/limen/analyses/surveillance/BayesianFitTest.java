package org.limen.analyses.surveillance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.limen.chart.Figure;
import org.limen.fitting.Predictions;
import org.limen.fitting.ReportingDelay;
import org.limen.fitting.Series;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.model.TextFiles;
import org.limen.model.Values;
import org.limen.model.expr.Algebra;
import org.limen.model.text.FormulaParser;
import org.limen.model.text.ModelParser;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Request;
import org.limen.scenario.Result;
import org.limen.scenario.file.Overrides;
import org.limen.scenario.file.Provenance;
import org.limen.scenario.file.ScenarioEditor;
import org.limen.scenario.file.ScenarioText;
import org.limen.scenario.run.Library;
import org.limen.scenario.run.Outcome;
import org.limen.scenario.run.Runner;
import org.limen.surveillance.Timeline;
import org.limen.tables.cell.Step;

class BayesianFitTest {
  private static final String SIR =
      """
      time days
      param beta = 0.3, u = 0 in [0, 1], lag = 6
      infection = (1 - u)*beta*S*I/1e5
      S' = -infection
      I' = infection - 0.1*I
      S(0) = 1e5; I(0) = 20
      infected I
      control u
      """;
  private static final Timeline WEEKS = Timeline.from(LocalDate.of(2024, 1, 1), Step.WEEK, 20);

  @TempDir private Path folder;

  private static Values values(String text) {
    return Values.of(ModelParser.parse(text, "test"));
  }

  private Path file(String heading, double[]... columns) throws IOException {
    StringBuilder text = new StringBuilder("date," + heading + "\n");
    for (int week = 0; week < columns[0].length; week++) {
      text.append(LocalDate.of(2024, 1, 1).plusWeeks(week));
      for (double[] column : columns) {
        text.append(',').append(Double.isNaN(column[week]) ? "" : Numbers.exact(column[week]));
      }
      text.append('\n');
    }
    return Files.writeString(folder.resolve("counts.csv"), text);
  }

  private static double[] expected(
      Values values, String formula, boolean level, ReportingDelay delay) {
    Model model = values.model();
    Series series =
        Series.of(model, FormulaParser.of(model).parse(formula, formula), level, 0, WEEKS);
    return new Predictions(model, List.of(series), delay).of(values, Progress.NONE);
  }

  private static double[] poisson(double[] means, double share) {
    Well19937c random = new Well19937c(3);
    return DoubleStream.of(means)
        .map(mean -> new PoissonDistribution(random, share * mean, 1e-12, 10_000).sample())
        .toArray();
  }

  private static double[] counts(Values values, String flow) {
    return poisson(expected(values, flow, false, ReportingDelay.NONE), 0.05);
  }

  /** Within four Monte Carlo errors, which for a deviation is at most that of the mean. */
  private static void assertPosterior(double mean, double sd, Result result, String name) {
    double error = 4 * sd / Math.sqrt(result.number("posterior", name, "ess"));
    assertTrue(result.number("posterior", name, "ess") >= 1000);
    assertEquals(mean, result.number("posterior", name, "mean"), error);
    assertEquals(sd, result.number("posterior", name, "sd"), error);
  }

  @Test
  void exponentialGrowthWithFlatPriors() throws IOException {
    Request request =
        Request.of(values("time days\nparam k = 0.05\nx' = k*x\nx(0) = 1"))
            .withCases(file("cases", new double[] {3, 8, 6, 15, 22, 41}))
            .with("method", "bayes")
            .with("flow", "1*x")
            .with("errors", "poisson")
            .with("estimate", "k=0.001:0.2", "x=0.01:3");
    Result result = request.with("threads", "1").run(new FitAnalysis());
    assertPosterior(0.068377, 0.010349, result, "k");
    assertPosterior(0.41045, 0.13335, result, "x(0)");
    assertEquals(result.values(), request.with("threads", "3").run(new FitAnalysis()).values());
    assertEquals(
        List.of("fit", "priors", "traces", "pairs"),
        result.figures().stream().map(Figure::id).toList());
  }

  @Test
  void zikaInGirardot() {
    Path shared = Path.of(System.getProperty("limen.shared"));
    assumeTrue(Files.isDirectory(shared.resolve("data")), "The public data are absent");
    Result result =
        Request.of(values(TextFiles.read(shared.resolve("bench/zika.model"))))
            .withCases(shared.resolve("data/surveillance/zika-girardot-2015.csv"))
            .with("gaps", "zero")
            .with("method", "bayes")
            .with("flow", "infection")
            .with("estimate", "R0=lognormal(ln(2),0.5)", "I0=lognormal(ln(100),1.5)")
            .with("reporting", "beta(1,9)")
            .with("dispersion", "lognormal(-ln(5),1)")
            .run(new FitAnalysis());
    assertPosterior(2.03295, 0.07174, result, "R0");
    assertPosterior(622.35, 150.79, result, "I0");
    assertPosterior(0.0258081, 0.001746, result, "reporting_share");
  }

  @Test
  void theDrawsGiveLaterAnswersTheirIntervals() throws IOException {
    Values values = values(SIR);
    Result fit =
        Request.of(values)
            .withCases(file("cases", counts(values, "infection")))
            .with("method", "bayes")
            .with("draws", "200")
            .with("errors", "poisson")
            .with("reporting", "0.01:0.2")
            .with("estimate", "beta=0.1:1", "I=1:500", "lag=1:9")
            .run(new FitAnalysis());
    assertTrue(fit.warns("uninformed"));
    assertEquals(Data.of(false), fit.values().at("posterior", "lag", "informed"));
    String saved =
        ScenarioEditor.create()
            .model("m")
            .set(Overrides.offered(fit.offers().getFirst(), fit))
            .text();
    Result threshold = later(saved, "threshold", Map.of());
    assertTrue(threshold.warns("inherited"));
    double low = threshold.number("intervals", "R0", "q025");
    double high = threshold.number("intervals", "R0", "q975");
    assertEquals(fit.number("r0_low"), low, 1e-4);
    assertTrue(low < 3 && 3 < high && high - low < 0.3);
    assertEquals(
        1 - 1 / high,
        later(saved, "critical", Map.of("vary", List.of("u")))
            .number("intervals", "the critical value", "q975"),
        1e-4);
    Result spread =
        later(saved, "uncertainty", Map.of("output", List.of("r0()"), "to", List.of("1")));
    assertTrue(spread.finding("posterior-runs").isPresent());
    assertTrue(later(saved, "simulate", Map.of()).finding("best-values-only").isPresent());
    assertTrue(
        later(ScenarioEditor.of(saved).value("beta", "0.5").text(), "threshold", Map.of())
            .warns("draws-changed"));
  }

  private Result later(String scenario, String analysis, Map<String, List<String>> settings) {
    Outcome outcome = outcome(scenario, analysis, settings);
    assertEquals(Optional.empty(), outcome.failure());
    return outcome.result();
  }

  private Outcome outcome(String scenario, String analysis, Map<String, List<String>> settings) {
    ScenarioText text = ScenarioText.read(scenario);
    assertEquals(List.of(), text.problems());
    return new Runner(Library.standard().analyses(), Optional.of(values(SIR).model()), folder)
        .run(text.scenario(), org.limen.scenario.file.Step.of(analysis, settings), Progress.NONE)
        .outcomes()
        .getFirst();
  }

  @Test
  void aFitThatMissesGivesNoAdvice() throws IOException {
    double[] twoWaves =
        IntStream.range(0, 20)
            .mapToDouble(week -> Math.rint(200 + 190 * Math.cos(week / 1.5)))
            .toArray();
    Result fit =
        Request.of(values(SIR))
            .withCases(file("cases", twoWaves))
            .with("estimate", "beta=0.15:1")
            .with("reporting", "0.001:1")
            .run(new FitAnalysis());
    assertTrue(fit.warns(Provenance.MISFIT));
    String saved =
        ScenarioEditor.create()
            .model("m")
            .set(Overrides.offered(fit.offers().getFirst(), fit))
            .text();
    Result threshold = later(saved, "threshold", Map.of());
    assertEquals(List.of(), threshold.verdict().ranked(Finding.Rank.ADVICE));
    assertTrue(threshold.warns("inherited"));
    assertTrue(outcome(saved, "critical", Map.of("vary", List.of("u"))).failure().isPresent());
  }

  /** Counts alone cannot tell the share that is reported from the size of the population. */
  @ParameterizedTest
  @ValueSource(strings = {"likelihood", "bayes"})
  void aPrevalenceAndADelayedFlowTogether(String method) throws IOException {
    Values truth = values(SIR);
    double[] cases =
        poisson(
            expected(truth, "infection", false, ReportingDelay.of(Algebra.constant(6), 0.5)), 0.05);
    double[] prevalence = expected(truth, "I/1e5", true, ReportingDelay.NONE);
    Arrays.setAll(
        prevalence,
        week ->
            week % 2 == 0
                ? Double.NaN
                : prevalence[week] + 0.001 * (1 + Math.sin(7 * week)) - 0.0009);
    Request request =
        Request.of(truth)
            .withCases(file("cases,positive", cases, prevalence))
            .with("method", method)
            .with("flow", "infection=cases")
            .with("observe", "I/1e5=positive")
            .with("delay", "lag")
            .with("errors", "poisson")
            .with("reporting", "0.01:0.5")
            .with("estimate", "beta=0.1:1", "lag=1:20");
    Result result =
        ("bayes".equals(method) ? request.with("draws", "100") : request).run(new FitAnalysis());
    String[] lag =
        "bayes".equals(method)
            ? new String[] {"posterior", "lag", "q50"}
            : new String[] {"estimates", "lag", "value"};
    assertEquals(6, result.number(lag), 0.6);
    assertEquals(3, result.number("r0"), 0.02);
  }

  @Test
  void placesAreMatchedByName() throws IOException {
    Values truth =
        values(
            """
            time days
            index i = north, south
            param beta[i] = [0.3, 0.2]
            infection[i] = beta[i]*S[i]*I[i]/1e5
            S[i]' = -infection[i]
            I[i]' = infection[i] - 0.1*I[i]
            S[i](0) = 1e5; I[i](0) = 20
            """);
    StringBuilder text = new StringBuilder("date,district,cases\n");
    for (String place : List.of("South", "North")) {
      double[] counts = counts(truth, "infection[" + place.toLowerCase(Locale.ROOT) + "]");
      IntStream.range(0, 20)
          .forEach(
              week ->
                  text.append(WEEKS.start(week) + "," + place + "," + (long) counts[week] + "\n"));
    }
    Result result =
        Request.of(truth)
            .withCases(Files.writeString(folder.resolve("places.csv"), text))
            .with("by", "district")
            .with("flow", "infection[i]")
            .with("reporting", "0.05")
            .with("estimate", "beta[i]=0.1:1")
            .run(new FitAnalysis());
    assertEquals(0.3, result.number("estimates", "beta[north]", "value"), 0.003);
    assertEquals(0.2, result.number("estimates", "beta[south]", "value"), 0.003);
  }

  @Test
  void aDriftingRateIsGivenAsItIsAtTheEnd() throws IOException {
    Values falling =
        values(
            SIR.replace("(1 - u)*beta", "(0.09 + 0.11*(1 - tanh((t - 50)/25))/2)")
                .replace("I(0) = 20", "I(0) = 100"));
    Request request =
        Request.of(values(SIR))
            .withCases(file("cases", counts(falling, "infection")))
            .with("errors", "poisson")
            .with("reporting", "0.05")
            .with("estimate", "beta=0.03:1", "I=10:1000")
            .with("starts", "2");
    assertTrue(request.run(new FitAnalysis()).warns("overdispersed"));
    Result result = request.with("drift", "beta").run(new FitAnalysis());
    assertFalse(result.warns("overdispersed"));
    assertTrue(
        result.number("r0_low") < 0.9
            && 0.9 < result.number("r0_high")
            && result.number("r0_high") < 1.4,
        result.values().toString());
  }
}
