package org.limen.fitting;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.limen.ensemble.Factor;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.Range;
import org.limen.model.Values;
import org.limen.model.text.ModelParser;
import org.limen.surveillance.Timeline;
import org.limen.tables.cell.Step;

class FitterTest {
  private static final Model SIR =
      ModelParser.parse(
          """
          time days
          param beta = 0.3, gamma = 0.2, N = 100000, unused = 1
          flow = beta*S*I/N
          S' = -flow
          I' = flow - gamma*I
          S(0) = N
          I(0) = 20
          """,
          "sir");
  private static final Model LINE =
      ModelParser.parse(
          "time weeks\nparam a = 1, b = 1, c = 1\nflow = (a + b*t)*c\nx' = flow", "line");
  private static final ToDoubleFunction<Values> R0 =
      v -> v.parameter("beta") / v.parameter("gamma");

  private static Predictions weekly(Model model, int weeks) {
    return new Predictions(
        model, model.reference("flow").orElseThrow(), 0, Timeline.numbered(1, Step.WEEK, weeks));
  }

  private static Unknown unknown(Model model, String name, double low, double high) {
    return Unknown.of(Factor.named(name, model), new Range(low, high));
  }

  private static Fit fit(
      Values values,
      double[] counts,
      ErrorModel errors,
      ToDoubleFunction<Values> derived,
      Unknown... unknowns) {
    FitProblem problem =
        new FitProblem(
            values, weekly(values.model(), counts.length), counts, 1, List.of(unknowns), errors);
    return new Fitter(problem, Progress.NONE).fit(3, 1, Optional.of(derived));
  }

  @Test
  void countsAreIntegralsOverPeriodsInTheModelsUnit() {
    assertArrayEquals(
        new double[] {1.5, 2.5, 3.5}, weekly(LINE, 3).of(Values.of(LINE), Progress.NONE), 1e-9);
    Model timeless = ModelParser.parse("flow = 1\nx' = flow", "timeless");
    assertThrows(InputException.class, () -> weekly(timeless, 3));
  }

  @Test
  void likelihoodsAndQuantilesAreThoseOfTheDistributions() {
    double[] counts = {0, 3, 40};
    double[] means = {6, 6, 6};
    PascalDistribution negativeBinomial = new PascalDistribution(4, 0.4);
    PoissonDistribution poisson = new PoissonDistribution(6);
    assertEquals(
        -Arrays.stream(counts).map(y -> negativeBinomial.logProbability((int) y)).sum(),
        ErrorModel.NEGATIVE_BINOMIAL.loss(counts, means, 0.25),
        1e-10);
    assertEquals(
        -Arrays.stream(counts).map(y -> poisson.logProbability((int) y)).sum(),
        ErrorModel.POISSON.loss(counts, means, 0),
        1e-10);
    assertEquals(
        negativeBinomial.inverseCumulativeProbability(0.975),
        ErrorModel.NEGATIVE_BINOMIAL.quantile(0.975, 6, 0.25));
    assertEquals(
        poisson.inverseCumulativeProbability(0.025), ErrorModel.POISSON.quantile(0.025, 6, 0));
  }

  @Test
  void leastSquaresOnALineGivesTheRegressionsIntervals() {
    double[] counts = {12, 13, Double.NaN, 21, 20, 27, 28, 35};
    SimpleRegression regression = new SimpleRegression();
    IntStream.range(0, 8).filter(i -> i != 2).forEach(i -> regression.addData(i + 0.5, counts[i]));
    Fit fit =
        fit(
            Values.of(LINE),
            counts,
            ErrorModel.LEAST_SQUARES,
            v -> 10 * v.parameter("b"),
            unknown(LINE, "a", 0.1, 50),
            unknown(LINE, "b", 0, 20));
    Estimate slope = fit.estimates().get(1);
    double half = regression.getSlopeConfidenceInterval();
    assertEquals(regression.getSlope(), slope.value(), 1e-3 * half);
    assertEquals(regression.getSlope() - half, slope.low().value(), 2e-3 * half);
    assertEquals(regression.getSlope() + half, slope.high().value(), 2e-3 * half);
    assertEquals(
        10 * (regression.getSlope() - half),
        fit.derived().orElseThrow().low().value(),
        2e-2 * half);
    assertEquals(
        10 * (regression.getSlope() + half),
        fit.derived().orElseThrow().high().value(),
        2e-2 * half);
    assertEquals(List.of(), Diagnosis.of(fit, "ten slopes"));
    assertEquals(Map.of(), Misfit.of(fit.curve()).warnings());
  }

  @Test
  void exactCountsGiveTheTruthBackFromAFarGuess() {
    double[] counts = weekly(SIR, 30).of(Values.of(SIR), Progress.NONE);
    for (ErrorModel errors : ErrorModel.values()) {
      Fit fit =
          fit(
              Values.of(SIR).withParameter("beta", 1.9),
              counts,
              errors,
              R0,
              unknown(SIR, "beta", 0.05, 2),
              unknown(SIR, "gamma", 0.02, 1),
              unknown(SIR, "I", 0, 1000));
      assertEquals(0.3, fit.values().parameter("beta"), 1e-4, errors.name());
      assertEquals(20, fit.estimates().get(2).value(), 1e-2, errors.name());
      assertEquals(1.5, fit.derived().orElseThrow().value(), 1e-4, errors.name());
    }
  }

  @Test
  void intervalsCoverTheTruth() {
    RandomDataGenerator random = new RandomDataGenerator(new Well19937c(11));
    Predictions incidence = weekly(SIR, 24);
    double[] means = incidence.of(Values.of(SIR), Progress.NONE);
    List<Unknown> unknowns =
        List.of(
            unknown(SIR, "beta", 0.1, 1),
            unknown(SIR, "I", 1, 500),
            Unknown.reportingShare(new Range(0.01, 1)));
    int runs = 300;
    int[] covered = new int[4];
    for (int run = 0; run < runs; run++) {
      double[] counts =
          Arrays.stream(means)
              .map(mean -> random.nextPoisson(random.nextGamma(20, 0.1 * mean / 20)))
              .toArray();
      FitProblem problem =
          new FitProblem(
              Values.of(SIR).withParameter("beta", 0.5),
              incidence,
              counts,
              1,
              unknowns,
              ErrorModel.NEGATIVE_BINOMIAL);
      Fit fit = new Fitter(problem, Progress.NONE).fit(2, run, Optional.of(R0));
      double[] truth = {0.3, 20, 0.1};
      for (int j = 0; j < truth.length; j++) {
        assertTrue(fit.estimates().get(j).isIdentified());
        covered[j] += fit.estimates().get(j).contains(truth[j]) ? 1 : 0;
      }
      covered[3] += fit.derived().orElseThrow().contains(1.5) ? 1 : 0;
    }
    for (int count : covered) {
      assertEquals(0.95, count / (double) runs, 0.045, Arrays.toString(covered));
    }
  }

  @Test
  void aProductIsIdentifiedWhereItsFactorsAreNot() {
    double[] counts = {104, 96, 99, 110, 91, 100};
    Fit fit =
        fit(
            Values.of(LINE).withParameter("b", 0),
            counts,
            ErrorModel.POISSON,
            v -> v.parameter("a") * v.parameter("c"),
            unknown(LINE, "a", 1, 100),
            unknown(LINE, "c", 0.5, 200));
    assertFalse(fit.estimates().getFirst().isIdentified());
    assertTrue(
        Diagnosis.of(fit, "ac")
            .getFirst()
            .matches("The counts cannot identify a: .* trades off against c;.*"),
        Diagnosis.of(fit, "ac").toString());
    Estimate product = fit.derived().orElseThrow();
    assertTrue(product.isIdentified());
    for (double end : new double[] {product.low().value(), product.high().value()}) {
      assertEquals(3.8415, 2 * 6 * (100 * Math.log(100 / end) - 100 + end), 0.01);
    }
  }

  @Test
  void whatHasNoEffectOrLiesOnABoundIsNamed() {
    double[] counts = weekly(SIR, 20).of(Values.of(SIR), Progress.NONE);
    Fit fit =
        fit(
            Values.of(SIR),
            counts,
            ErrorModel.POISSON,
            R0,
            unknown(SIR, "beta", 0.1, 0.29),
            unknown(SIR, "unused", 0, 2));
    String warnings = String.join("\n", Diagnosis.of(fit, "R0"));
    assertTrue(
        warnings.contains("beta from above: the best fit lies on the bound at 0.29"), warnings);
    assertTrue(warnings.contains("cannot identify unused"), warnings);
    assertTrue(warnings.contains("R0 from above"), warnings);
    assertTrue(
        Misfit.of(fit.curve())
            .warnings()
            .keySet()
            .containsAll(List.of("overdispersed", "residual-runs")));
  }

  @Test
  void twoEquallyGoodOptimaAreBothInTheInterval() {
    Model model = ModelParser.parse("time weeks\nparam a = 1\nflow = 25*a^2\nx' = flow", "square");
    FitProblem problem =
        new FitProblem(
            Values.of(model),
            weekly(model, 4),
            new double[] {100, 100, 100, 100},
            1,
            List.of(unknown(model, "a", -5, 5)),
            ErrorModel.POISSON);
    Estimate a =
        new Fitter(problem, Progress.NONE).fit(6, 1, Optional.empty()).estimates().getFirst();
    assertTrue(a.contains(-2) && a.contains(2));
  }

  @Test
  void anOptimumAtAKinkIsFound() {
    Model model =
        ModelParser.parse(
            "time weeks\nparam a = 1\nflow = 200 + 500*max(a - 3, 3*(3 - a))\nx' = flow", "kink");
    Fit fit =
        fit(
            Values.of(model),
            new double[] {100, 100, 100},
            ErrorModel.POISSON,
            v -> 1,
            unknown(model, "a", 1, 9));
    assertEquals(3, fit.values().parameter("a"), 1e-4);
  }

  @Test
  void whatCannotBeFittedIsRefused() {
    Unknown beta = unknown(SIR, "beta", 0.1, 1);
    assertThrows(
        AnalysisException.class,
        () -> fit(Values.of(SIR), new double[4], ErrorModel.POISSON, R0, beta));
    assertThrows(
        AnalysisException.class,
        () -> fit(Values.of(SIR), new double[] {1, 2}, ErrorModel.POISSON, R0, beta));
    assertThrows(
        AnalysisException.class,
        () ->
            fit(
                Values.of(SIR).withStart(1, 0),
                new double[] {1, 2, 3},
                ErrorModel.POISSON,
                R0,
                beta));
    assertThrows(
        InputException.class,
        () -> fit(Values.of(SIR), new double[] {1, 2, 3, 4}, ErrorModel.POISSON, R0, beta, beta));
    FitProblem problem =
        new FitProblem(
            Values.of(SIR),
            weekly(SIR, 3),
            new double[] {1, 2, 3},
            1,
            List.of(beta),
            ErrorModel.POISSON);
    assertThrows(
        CancellationException.class,
        () -> new Fitter(problem, () -> true).fit(2, 1, Optional.empty()));
  }
}
