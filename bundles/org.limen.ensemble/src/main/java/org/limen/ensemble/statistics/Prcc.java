package org.limen.ensemble.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularMatrixException;
import org.apache.commons.math3.special.Beta;
import org.limen.model.AnalysisException;

/**
 * Partial rank correlation coefficients (Marino, Hogue, Ray and Kirschner, J. Theor. Biol. 254,
 * 2008). Ties get their mean rank. The inputs are ranked once, for any number of outputs.
 */
public final class Prcc {
  /** Below this, what the other inputs leave of the output is rounding error. */
  private static final double NOTHING_LEFT = 1e-11;

  private static final int BINS = 10;
  private static final int LEAST_PER_BIN = 5;

  /** Standard errors by which bin means must differ; high, as 45 pairs are compared. */
  private static final double CLEAR_TURN = 4.5;

  /** A smaller turn, in standard deviations of the output's rank, hides nothing that matters. */
  private static final double MATERIAL_TURN = 0.15;

  private final double[][] inputs;
  private final int runs;
  private final RealMatrix precision;

  /**
   * One input's effect.
   *
   * @param coefficient with Fisher's interval
   * @param pValue two-sided, from Student's t
   * @param monotone false if the output clearly both rises and falls along the input
   */
  public record Effect(Estimate coefficient, double pValue, boolean monotone) {}

  /** Takes a column of finite values for each input, none of them constant. */
  public Prcc(double[][] columns) {
    runs = columns[0].length;
    if (runs < leastRuns(columns.length)) {
      throw new AnalysisException(
          "PRCC needs at least "
              + leastRuns(columns.length)
              + " runs with a result, and there are "
              + runs
              + ".");
    }
    inputs = Arrays.stream(columns).map(Prcc::unitRanks).toArray(double[][]::new);
    double[][] correlation = Arrays.stream(inputs).map(this::correlations).toArray(double[][]::new);
    try {
      precision =
          new LUDecomposition(MatrixUtils.createRealMatrix(correlation)).getSolver().getInverse();
    } catch (SingularMatrixException e) {
      throw new AnalysisException(
          "PRCC is undefined: in this sample some inputs rise and fall together. Use more runs.",
          e);
    }
  }

  /** The fewest runs that leave a degree of freedom for the interval. */
  public static int leastRuns(int inputs) {
    return inputs + 3;
  }

  /** The effect of each input on an output that is finite and not constant. */
  public List<Effect> of(double[] output) {
    double[] ranks = unitRanks(output);
    double[] slopes = precision.operate(correlations(ranks));
    double[] residual = ranks.clone();
    for (int j = 0; j < inputs.length; j++) {
      for (int i = 0; i < runs; i++) {
        residual[i] -= slopes[j] * inputs[j][i];
      }
    }
    double unexplained = dot(residual, residual);
    List<Effect> effects = new ArrayList<>();
    for (int j = 0; j < inputs.length; j++) {
      double left = Math.sqrt(slopes[j] * slopes[j] + unexplained * precision.getEntry(j, j));
      double r = left < NOTHING_LEFT ? 0 : slopes[j] / left;
      effects.add(new Effect(interval(r), pValue(r), isMonotone(inputs[j], slopes[j], residual)));
    }
    return effects;
  }

  private Estimate interval(double r) {
    double reach = Math.tanh(Estimate.Z / Math.sqrt(runs - inputs.length - 2.0));
    // The addition formula of tanh, which unlike atanh is safe at r = 1.
    return new Estimate(r, (r - reach) / (1 - r * reach), (r + reach) / (1 + r * reach));
  }

  private double pValue(double r) {
    double freedom = runs - inputs.length - 1.0;
    return Math.abs(r) == 1 ? 0 : Beta.regularizedBeta(1 - r * r, freedom / 2, 0.5);
  }

  /** Compares the output's mean rank, less the other inputs' trends, between bins of this input. */
  private boolean isMonotone(double[] input, double slope, double[] residual) {
    if (runs < BINS * LEAST_PER_BIN) {
      return true;
    }
    double[] sums = new double[BINS];
    int[] counts = new int[BINS];
    double within = 0;
    // Ranks of unit length are spread evenly over a width of sqrt(12/runs).
    double scale = Math.sqrt(runs / 12.0);
    for (int i = 0; i < runs; i++) {
      int bin = Math.clamp((long) Math.floor((input[i] * scale + 0.5) * BINS), 0, BINS - 1);
      double partial = residual[i] + slope * input[i];
      sums[bin] += partial;
      within += partial * partial;
      counts[bin]++;
    }
    double rise = 0;
    double fall = 0;
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    for (int bin = 0; bin < BINS; bin++) {
      if (counts[bin] > 0) {
        double mean = sums[bin] / counts[bin];
        within -= mean * sums[bin];
        lowest = Math.min(lowest, mean);
        highest = Math.max(highest, mean);
        rise = Math.max(rise, mean - lowest);
        fall = Math.max(fall, highest - mean);
      }
    }
    double error = Math.sqrt(Math.max(0, within) / (runs - BINS) * 2 * BINS / runs);
    return Math.min(rise, fall) <= Math.max(CLEAR_TURN * error, MATERIAL_TURN / Math.sqrt(runs));
  }

  private double[] correlations(double[] ranks) {
    return Arrays.stream(inputs).mapToDouble(input -> dot(input, ranks)).toArray();
  }

  /** Ranks about their mean, scaled to length 1. On primitives, since a column may be millions. */
  private static double[] unitRanks(double[] values) {
    // Adding 0 makes -0.0 tie with 0.0.
    double[] sorted = Arrays.stream(values).map(value -> value + 0.0).toArray();
    Arrays.sort(sorted);
    double[] centred = new double[sorted.length];
    for (int from = 0, to = 0; from < sorted.length; from = to) {
      while (to < sorted.length && sorted[to] == sorted[from]) {
        to++;
      }
      Arrays.fill(centred, from, to, (from + to - sorted.length) / 2.0);
    }
    double length = Math.sqrt(dot(centred, centred));
    double scale = length == 0 ? 0 : 1 / length;
    return Arrays.stream(values)
        .map(value -> centred[Arrays.binarySearch(sorted, value + 0.0)] * scale)
        .toArray();
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
