package org.limen.fitting;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.limen.ensemble.Distribution;
import org.limen.ensemble.Factor;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.Range;
import org.limen.model.Values;
import org.limen.model.text.ModelParser;
import org.limen.surveillance.Timeline;
import org.limen.tables.cell.Step;

class PosteriorSamplerTest {
  private static final Timeline WEEKS = Timeline.numbered(1, Step.WEEK, 8);

  private static FitProblem problem(
      Model model, double[] counts, ErrorModel errors, Unknown... unknowns) {
    return new FitProblem(
        Values.of(model),
        new Predictions(model, model.reference("flow").orElseThrow(), 0, WEEKS),
        counts,
        1,
        List.of(unknowns),
        errors);
  }

  private static Unknown unknown(Model model, String name, Distribution prior) {
    return Unknown.of(Optional.of(Factor.named(name, model)), prior);
  }

  /** Simulation-based calibration: a truth from the prior has any rank among the draws alike. */
  @Test
  void ranksOfTheTruthAreUniform() {
    Model model =
        ModelParser.parse("time weeks\nparam k = 0.1\nflow = x\nx' = k*x\nx(0) = 5", "growth");
    List<Distribution> priors =
        List.of(
            new Distribution.Uniform(new Range(-0.2, 0.4)),
            new Distribution.Gamma(4, 5),
            new Distribution.LogNormal(-2.5, 0.7));
    int replicates = Integer.getInteger("limen.replicates", 60);
    double[][] ranks = new double[3][replicates];
    Well19937c random = new Well19937c(1);
    Unknown[] unknowns = {unknown(model, "k", priors.get(0)), unknown(model, "x", priors.get(1))};
    for (int r = 0; r < replicates; r++) {
      double[] truth =
          priors.stream().mapToDouble(prior -> prior.quantile(random.nextDouble())).toArray();
      double[] means =
          problem(model, new double[] {1, 1, 1, 1, 1, 1, 1, 1}, ErrorModel.POISSON, unknowns)
              .expectedWith(Arrays.copyOf(truth, 2), Progress.NONE);
      double[] counts =
          DoubleStream.of(means)
              .map(mean -> ErrorModel.NEGATIVE_BINOMIAL.draw(mean, truth[2], random))
              .toArray();
      Posterior posterior =
          new PosteriorSampler(
                  problem(model, counts, ErrorModel.NEGATIVE_BINOMIAL, unknowns),
                  Optional.of(priors.get(2)),
                  1,
                  Progress.NONE)
              .sample(100, 1, r);
      for (int j = 0; j < 3; j++) {
        ranks[j][r] = posterior.marginals().get(j).sample().chanceBelow(truth[j]).value();
      }
    }
    for (double[] own : ranks) {
      double distance =
          new KolmogorovSmirnovTest()
              .kolmogorovSmirnovStatistic(new UniformRealDistribution(), own);
      assertTrue(distance < 1.8 / Math.sqrt(replicates), "distance " + distance);
    }
  }

  /**
   * The counts fix only the size of a, whose prior has two thirds of those values' weight above 0.
   */
  @Test
  void separateModesGetTheirWeights() {
    Model model = ModelParser.parse("time weeks\nparam a = 1\nflow = 100*a^2\nx' = flow", "two");
    Distribution prior =
        new Distribution.Normal(
            Math.log(2) / 2, 1, new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    double[] counts = {100, 100, 100, 100, 100, 100, 100, 100};
    Posterior posterior =
        new PosteriorSampler(
                problem(model, counts, ErrorModel.POISSON, unknown(model, "a", prior)),
                Optional.empty(),
                1,
                Progress.NONE)
            .sample(2000, 8, 1);
    assertTrue(posterior.hasMixed());
    assertEquals(
        1 / 3.0,
        posterior.marginals().getFirst().sample().chanceBelow(0).value(),
        4 * Math.sqrt(2 / 9.0 / 2000));
  }

  @Test
  void mixingOfKnownChains() {
    SplittableRandom random = new SplittableRandom(1);
    double[][] chains = new double[4][5000];
    for (double[] chain : chains) {
      Arrays.setAll(chain, k -> (k > 0 ? 0.8 * chain[k - 1] : 0) + random.nextGaussian());
    }
    assertEquals(20_000 / 9.0, Mixing.of(chains).ess(), 400);
    assertTrue(Mixing.of(chains).rhat() < 1.01);
    Arrays.setAll(chains[0], k -> 3 * chains[0][k]);
    assertTrue(Mixing.of(chains).rhat() > 1.05);
    Arrays.setAll(chains[0], k -> chains[0][k] / 3 + 2);
    assertTrue(Mixing.of(chains).rhat() > 1.05);
  }
}
