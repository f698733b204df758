package org.limen.fitting;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.ensemble.Distribution;
import org.limen.ensemble.Pool;
import org.limen.model.AnalysisException;
import org.limen.model.Progress;

/**
 * Samples a posterior with several chains. They begin apart, around the modes that a search finds.
 * Each round of warm-up fits the proposals to the last round's draws; the draws that are kept all
 * come from proposals that no longer change.
 */
public final class PosteriorSampler {
  private static final int CHAINS = 4;
  private static final int FIRST_ROUND = 60;

  /** The most draws that a chain holds. Longer rounds keep only every so many. */
  private static final int MOST_HELD = 4000;

  /** The runs of the model after which it gives up, for each effective draw that is wanted. */
  private static final int MOST_RUNS_PER_DRAW = 2000;

  /** A mode that the search found gets a cloud unless it holds less than e^-this of the mass. */
  private static final double NEGLIGIBLE = 12;

  /** Proposals that need no more runs than this for each effective draw are not worth refitting. */
  private static final double GOOD_ENOUGH = 10;

  private final FitProblem problem;
  private final PosteriorDensity density;
  private final int threads;
  private final Progress progress;
  private final List<MarkovChain> chains = new ArrayList<>();
  private long runs;

  /**
   * @param dispersion the prior of negative binomial errors' scatter, in place of a wide one
   */
  public PosteriorSampler(
      FitProblem problem, Optional<Distribution> dispersion, int threads, Progress progress) {
    this.problem = problem;
    this.threads = threads;
    this.progress = progress;
    density = new PosteriorDensity(problem, dispersion, progress);
  }

  /**
   * Samples until every effective sample size is so large, or the work is used up: see {@link
   * Posterior#hasMixed}. The result depends on the seed and not on the threads.
   */
  public Posterior sample(int wanted, int starts, int seed) {
    Mixture mixture = begin(starts, seed);
    long most = (long) MOST_RUNS_PER_DRAW * Math.max(wanted, 500);
    int length = FIRST_ROUND * density.scales.size();
    advance(mixture, length, 1);
    double effective = 0;
    for (double lastCost = Double.POSITIVE_INFINITY; ; length *= 2) {
      List<double[]> late =
          chains.stream()
              .flatMap(chain -> chain.draws.stream().skip(chain.draws.size() / 4))
              .toList();
      mixture = mixture.refitted(late, effective);
      chains.forEach(MarkovChain::retune);
      int stride = Math.ceilDiv(length, MOST_HELD / 2);
      advance(mixture, length / stride, stride);
      List<Mixing> mixing = mixing();
      effective = least(mixing);
      double cost = (double) CHAINS * length / effective;
      boolean settled =
          effective >= Posterior.FEWEST_DRAWS
              && (cost <= GOOD_ENOUGH || cost > 0.7 * lastCost || 3 * effective > wanted);
      for (int more = 0; settled && more < 6 && !isDone(mixing, wanted) && runs < most; more++) {
        progress.report(0.2 + 0.8 * Math.min(0.95, effective / wanted));
        int held = chains.getFirst().draws.size();
        advance(mixture, (int) (held * Math.clamp(1.1 * wanted / effective - 1, 0.25, 3)), stride);
        mixing = mixing();
        effective = least(mixing);
        settled = (double) CHAINS * chains.getFirst().draws.size() * stride / effective < 4 * cost;
      }
      if (isDone(mixing, wanted) || runs + 2L * CHAINS * length > most) {
        return posterior(mixing, wanted);
      }
      lastCost = cost;
      length = Math.max(length, chains.getFirst().draws.size() * stride / 2);
      progress.report(
          0.2 + 0.8 * Math.min(0.95, Math.max(effective / wanted / 2, (double) runs / most)));
    }
  }

  private Mixture begin(int starts, int seed) {
    List<Cloud> modes = new ArrayList<>();
    List<Descent.End> ends =
        new Optima(problem, density.likelihood(), density.penalty(), threads)
            .find(starts, seed, progress.part(0, 0.2));
    Map<Cloud, Double> masses = new HashMap<>();
    for (Descent.End end : ends) {
      Cloud cloud = density.around(end.point());
      double mass = density.at(cloud.centre) + cloud.logVolume();
      if (Double.isFinite(mass)
          && modes.stream()
              .noneMatch(
                  known -> known.distance(known.centre, cloud.centre) < cloud.centre.length)) {
        modes.add(cloud);
        masses.put(cloud, mass);
      }
    }
    if (modes.isEmpty()) {
      throw new AnalysisException(
          "No values that the priors allow can be run. " + density.likelihood().failure());
    }
    double top = Collections.max(masses.values());
    modes.removeIf(cloud -> masses.get(cloud) < top - NEGLIGIBLE);
    SplittableRandom random = new SplittableRandom(seed);
    for (int k = 0; k < CHAINS; k++) {
      Cloud mode = modes.get(k % modes.size());
      double[] start = mode.step(mode.centre, 1.5, random);
      // The normal approximation may be far too wide along a curved ridge.
      for (double size = 0.75;
          density.at(start) < density.at(mode.centre) - 5.0 * start.length;
          size /= 2) {
        start = mode.step(mode.centre, size, random);
      }
      chains.add(new MarkovChain(density::at, start, random.split()));
    }
    return Mixture.even(
        modes.size() == 1
            ? modes
            : Stream.concat(Stream.of(modes.getFirst()), modes.stream()).toList());
  }

  private void advance(Mixture mixture, int count, int stride) {
    Pool.map(
        threads,
        CHAINS,
        k -> {
          chains.get(k).advance(mixture, count, stride);
          return k;
        },
        progress.silent());
    runs += (long) CHAINS * count * stride;
  }

  private double[][] series(int dimension) {
    return chains.stream()
        .map(chain -> chain.draws.stream().mapToDouble(point -> point[dimension]).toArray())
        .toArray(double[][]::new);
  }

  private List<Mixing> mixing() {
    return IntStream.range(0, density.scales.size()).mapToObj(j -> Mixing.of(series(j))).toList();
  }

  private static double least(List<Mixing> mixing) {
    return mixing.stream().mapToDouble(Mixing::ess).min().orElseThrow();
  }

  private static boolean isDone(List<Mixing> mixing, int wanted) {
    return least(mixing) >= wanted
        && mixing.stream().allMatch(each -> each.rhat() <= Posterior.MOST_RHAT);
  }

  private Posterior posterior(List<Mixing> mixing, int wanted) {
    int unknowns = problem.unknowns().size();
    List<Posterior.Marginal> marginals = new ArrayList<>();
    for (int j = 0; j < mixing.size(); j++) {
      Scale scale = density.scales.get(j);
      double[][] values =
          Stream.of(series(j))
              .map(chain -> DoubleStream.of(chain).map(scale::value).toArray())
              .toArray(double[][]::new);
      marginals.add(
          new Posterior.Marginal(
              j < unknowns ? -1 : density.sampledBlocks()[j - unknowns],
              scale.prior(),
              values,
              mixing.get(j)));
    }
    long held = chains.getFirst().draws.size();
    int turns = Math.ceilDiv(wanted, CHAINS);
    // Chain by chain in turn, so that any first part of the list is a fair sample.
    List<Posterior.Draw> draws =
        IntStream.range(0, wanted)
            .mapToObj(
                k -> draw(chains.get(k % CHAINS).draws.get((int) (k / CHAINS * held / turns))))
            .toList();
    MarkovChain best =
        Collections.max(chains, Comparator.comparingDouble(MarkovChain::bestDensity));
    return new Posterior(problem, marginals, draws, draw(best.best()), runs);
  }

  private Posterior.Draw draw(double[] z) {
    return new Posterior.Draw(density.values(z), density.scatters(z));
  }
}
