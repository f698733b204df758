package org.limen.fitting;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.limen.ensemble.Distribution;
import org.limen.ensemble.statistics.Sample;
import org.limen.model.Progress;
import org.limen.model.Range;

/**
 * Draws from a posterior.
 *
 * @param marginals the problem's unknowns, and then the scatters that were sampled
 * @param draws evenly spaced through the chains, and so nearly independent
 * @param best the draw of highest density
 * @param runs how often the model was run to get them, warm-up included
 */
public record Posterior(
    FitProblem problem, List<Marginal> marginals, List<Draw> draws, Draw best, long runs) {
  /** Chains that disagree by more have not mixed. */
  static final double MOST_RHAT = 1.01;

  /** Fewer effective draws say too little about a 95% interval. */
  public static final int FEWEST_DRAWS = 100;

  /** The counts say little of a quantity if they leave this share of its prior's width. */
  private static final double UNINFORMED = 0.7;

  /**
   * @param values of the unknowns
   * @param scatter of each block
   */
  public record Draw(double[] values, double[] scatter) {}

  /**
   * One quantity.
   *
   * @param block that of a scatter, or -1 for an unknown
   * @param chains its values in each chain
   */
  public record Marginal(int block, Distribution prior, double[][] chains, Mixing mixing) {

    public Sample sample() {
      return new Sample(Stream.of(chains).flatMapToDouble(DoubleStream::of).toArray());
    }

    public boolean hasMixed() {
      return mixing.rhat() <= MOST_RHAT && mixing.ess() >= FEWEST_DRAWS;
    }

    /**
     * Whether its 95% interval is clearly narrower than the prior's, as it is or on a log scale.
     */
    public boolean isInformed() {
      Sample sample = sample();
      Scale scale = new Scale(prior);
      double low = sample.quantile(0.025);
      double high = sample.quantile(0.975);
      return high - low < UNINFORMED * (prior.quantile(0.975) - prior.quantile(0.025))
          || scale.of(high) - scale.of(low) < UNINFORMED * 4 * scale.spread();
    }

    /** Whether the counts push it against a bound, or far out of its prior. */
    public boolean strainsPrior() {
      Sample sample = sample();
      double median = sample.quantile(0.5);
      double width = sample.quantile(0.975) - sample.quantile(0.025);
      Range range = prior.range();
      if (prior instanceof Distribution.Uniform) {
        return isInformed()
            && (range.high() - median < width / 3
                || range.low() != 0
                    && median - range.low() < width / 3
                    && median < 2 * range.low());
      }
      return median < prior.quantile(0.001) || median > prior.quantile(0.999);
    }
  }

  public boolean hasMixed() {
    return marginals.stream().allMatch(Marginal::hasMixed);
  }

  /** The curve of a draw. */
  public FittedCurve curve(Draw draw, Progress progress) {
    return new FittedCurve(problem, problem.expectedWith(draw.values(), progress), draw.scatter());
  }
}
