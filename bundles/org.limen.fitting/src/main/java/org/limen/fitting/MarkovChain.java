package org.limen.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;

/**
 * One Metropolis-Hastings chain. It mixes fresh draws from a fitted mixture, which cross the whole
 * posterior at once, with small steps, which work where the mixture fits badly.
 */
final class MarkovChain {
  /** The acceptance at which a random walk in several dimensions mixes best. */
  private static final double BEST_ACCEPTANCE = 0.25;

  /** Its states since the proposals last changed. */
  final List<double[]> draws = new ArrayList<>();

  private final ToDoubleFunction<double[]> target;
  private final RandomGenerator random;
  private double[] point;
  private double density;
  private double[] best;
  private double bestDensity = Double.NEGATIVE_INFINITY;
  private double stepSize;
  private double freshShare = 0.5;

  /** How many fresh draws and small steps were tried, and how many of each were taken. */
  private final int[] tried = new int[2];

  private final int[] taken = new int[2];

  MarkovChain(ToDoubleFunction<double[]> target, double[] start, RandomGenerator random) {
    this.target = target;
    this.random = random;
    point = start;
    density = target.applyAsDouble(start);
    best = start;
    stepSize = 2.38 / Math.sqrt(start.length);
  }

  double[] best() {
    return best;
  }

  double bestDensity() {
    return bestDensity;
  }

  /** Tunes the proposals by how they have done, and drops the draws so far as warm-up. */
  void retune() {
    stepSize *= Math.clamp((taken[1] + 1.0) / (tried[1] + 4) / BEST_ACCEPTANCE, 0.3, 2);
    // A fresh draw that is taken is worth about as many small steps as there are dimensions.
    freshShare = Math.clamp(point.length * (taken[0] + 1.0) / (tried[0] + 4), 0.3, 0.9);
    Arrays.fill(tried, 0);
    Arrays.fill(taken, 0);
    draws.clear();
  }

  /** Adds so many draws, each so many proposals after the last. */
  void advance(Mixture mixture, int count, int stride) {
    double offered = mixture.logDensity(point);
    for (long k = 1; k <= (long) count * stride; k++) {
      int kind = random.nextDouble() < freshShare ? 0 : 1;
      Cloud cloud = mixture.choose(random);
      double[] next = kind == 0 ? cloud.draw(random) : cloud.step(point, stepSize, random);
      double nextDensity = target.applyAsDouble(next);
      double nextOffered = mixture.logDensity(next);
      double odds = nextDensity - density + (kind == 0 ? offered - nextOffered : 0);
      tried[kind]++;
      if (Math.log(random.nextDouble()) < odds) {
        taken[kind]++;
        point = next;
        density = nextDensity;
        offered = nextOffered;
      }
      if (density > bestDensity) {
        best = point;
        bestDensity = density;
      }
      if (k % stride == 0) {
        draws.add(point);
      }
    }
  }
}
