package org.limen.ensemble.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.limen.model.AnalysisException;

/**
 * The shares of an output's variance that each input causes alone, and together with the others.
 * The estimators are Saltelli's and Jansen's (Saltelli et al., Comput. Phys. Commun. 181, 2010) on
 * centred outputs. The intervals come from the delta method, which treats the rows as independent
 * and so is cautious for a Sobol sequence.
 *
 * @param rows the base samples that were used: those whose runs all gave a result
 */
public record SobolIndices(List<Estimate> firstOrder, List<Estimate> total, int rows) {
  private static final int LEAST_ROWS = 8;

  public SobolIndices {
    firstOrder = List.copyOf(firstOrder);
    total = List.copyOf(total);
  }

  /** Takes the outputs row by row: at A, at B, and then at A with each input taken from B. */
  public static SobolIndices of(double[] outputs, int inputs) {
    int width = inputs + 2;
    int[] starts =
        IntStream.range(0, outputs.length / width)
            .map(row -> row * width)
            .filter(at -> Arrays.stream(outputs, at, at + width).allMatch(Double::isFinite))
            .toArray();
    if (starts.length < LEAST_ROWS) {
      throw new AnalysisException(
          "Sobol indices need at least "
              + LEAST_ROWS
              + " base samples whose runs all have a result, and there are "
              + starts.length
              + ".");
    }
    double[] a = column(outputs, starts, 0);
    double[] b = column(outputs, starts, 1);
    double mean = (StatUtils.mean(a) + StatUtils.mean(b)) / 2;
    double[] variance = new double[starts.length];
    Arrays.setAll(variance, i -> (square(a[i] - mean) + square(b[i] - mean)) / 2);
    if (!(StatUtils.mean(variance) > 0)) {
      throw new AnalysisException("Undefined: the output is constant over the base samples.");
    }
    List<Estimate> first = new ArrayList<>();
    List<Estimate> total = new ArrayList<>();
    double[] terms = new double[starts.length];
    for (int input = 0; input < inputs; input++) {
      double[] mixed = column(outputs, starts, input + 2);
      Arrays.setAll(terms, i -> (b[i] - mean) * (mixed[i] - a[i]));
      first.add(ratio(terms, variance));
      Arrays.setAll(terms, i -> square(mixed[i] - a[i]) / 2);
      total.add(ratio(terms, variance));
    }
    return new SobolIndices(first, total, starts.length);
  }

  private static double[] column(double[] outputs, int[] starts, int offset) {
    return Arrays.stream(starts).mapToDouble(at -> outputs[at + offset]).toArray();
  }

  private static Estimate ratio(double[] above, double[] below) {
    double scale = StatUtils.mean(below);
    double ratio = StatUtils.mean(above) / scale;
    double[] influence = new double[above.length];
    Arrays.setAll(influence, i -> (above[i] - ratio * below[i]) / scale);
    double half = Estimate.Z * Math.sqrt(StatUtils.variance(influence) / above.length);
    return new Estimate(ratio, ratio - half, ratio + half);
  }

  private static double square(double value) {
    return value * value;
  }
}
