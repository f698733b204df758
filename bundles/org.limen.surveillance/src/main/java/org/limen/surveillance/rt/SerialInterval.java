package org.limen.surveillance.rt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Numbers;

/**
 * The time from one case to a case that it causes. R follows from a growth rate r as the reciprocal
 * of the mean of exp(-r × interval) (Wallinga and Lipsitch 2007).
 */
public sealed interface SerialInterval extends GrowthToR {
  /** The longest mean or standard deviation, in days. */
  int MAX_DAYS = 1000;

  double meanDays();

  /** The probability of each whole number of steps, from 0: days, or periods if tabulated. */
  double[] weights();

  /** A gamma distribution in days; a standard deviation of 0 is a fixed interval. */
  record Parametric(double meanDays, double sdDays) implements SerialInterval {
    private static final double NEGLIGIBLE_TAIL = 1e-13;
    private static final double AS_GOOD_AS_FIXED = 1e-3;
    private static final int MAX_LAG = 20_000;

    public Parametric {
      if (!(meanDays > 0 && meanDays <= MAX_DAYS && sdDays >= 0 && sdDays <= MAX_DAYS)) {
        throw new InputException(
            "A serial interval needs a mean above 0 and a standard deviation of 0 or more, both in days and up to 1000.");
      }
    }

    /** The gamma interval with the mean and variance that a conversion implies near R = 1. */
    public static Parametric impliedBy(GrowthToR conversion) {
      // The log of R(r) is a cumulant generating function: mean × r - variance × r² / 2 + ...
      double rough = Math.log(conversion.reproductionNumber(1e-4)) / 1e-4;
      double h = 0.01 / rough;
      double up = Math.log(conversion.reproductionNumber(h));
      double down = Math.log(conversion.reproductionNumber(-h));
      double mean = (up - down) / (2 * h);
      double sd = Math.sqrt(Math.max(0, -(up + down) / (h * h)));
      if (!(mean > 0 && mean <= MAX_DAYS && sd <= MAX_DAYS)) {
        throw new AnalysisException(
            "The model implies no serial interval within 1000 days. Give --serial-interval.");
      }
      return new Parametric(mean, sd);
    }

    @Override
    public double reproductionNumber(double ratePerDay) {
      double scale = sdDays * sdDays / meanDays;
      if (scale < 1e-12) {
        return Math.exp(ratePerDay * meanDays);
      }
      // Cases cannot fall faster than the interval's tail, even if nobody is infected any more.
      return ratePerDay * scale <= -1
          ? 0
          : Math.exp(meanDays / scale * Math.log1p(ratePerDay * scale));
    }

    /**
     * One day plus a gamma variable, shared between the two nearest whole days as EpiEstim does.
     * Each weight is a second difference of the mean excess over a lag.
     */
    @Override
    public double[] weights() {
      if (meanDays < 1) {
        throw new InputException(
            "The renewal method needs a mean serial interval of at least 1 day.");
      }
      List<Double> excess = new ArrayList<>();
      do {
        excess.add(meanExcess(excess.size() - 2.0));
      } while (excess.size() < MAX_LAG
          && (excess.size() < 4 || excess.get(excess.size() - 2) > NEGLIGIBLE_TAIL));
      return IntStream.range(0, excess.size() - 2)
          .mapToDouble(
              k ->
                  k == 0
                      ? 0
                      : Math.max(0, excess.get(k) - 2 * excess.get(k + 1) + excess.get(k + 2)))
          .toArray();
    }

    /** The mean of max(G - x, 0), where G is the interval less one day. */
    private double meanExcess(double x) {
      double mean = meanDays - 1;
      if (x <= 0 || mean == 0 || sdDays < AS_GOOD_AS_FIXED * mean) {
        return Math.max(0, mean - x);
      }
      double scale = sdDays * sdDays / mean;
      double shape = mean / scale;
      return mean * Gamma.regularizedGammaQ(shape + 1, x / scale)
          - x * Gamma.regularizedGammaQ(shape, x / scale);
    }

    @Override
    public String toString() {
      return "a serial interval of "
          + Numbers.brief(meanDays)
          + " days (SD "
          + Numbers.brief(sdDays)
          + ")";
    }
  }

  /** A probability for each whole number of periods, from 0. */
  record Tabulated(List<Double> probabilities, double stepDays) implements SerialInterval {
    private static final double ROUNDING = 0.01;

    public Tabulated {
      double sum = probabilities.stream().mapToDouble(p -> p).sum();
      if (probabilities.stream().anyMatch(p -> p < 0) || !(Math.abs(sum - 1) <= ROUNDING)) {
        throw new InputException(
            "The weights must be 0 or more and add up to 1; these add up to "
                + Numbers.brief(sum)
                + ".");
      }
      if (probabilities.getFirst() != 0) {
        throw new InputException("The first weight is for a lag of 0, and must be 0.");
      }
      probabilities = probabilities.stream().map(p -> p / sum).toList();
    }

    public static Tabulated of(double stepDays, double... weights) {
      return new Tabulated(Arrays.stream(weights).boxed().toList(), stepDays);
    }

    @Override
    public double[] weights() {
      return probabilities.stream().mapToDouble(p -> p).toArray();
    }

    @Override
    public double meanDays() {
      return weighted(days -> days).sum();
    }

    @Override
    public double reproductionNumber(double ratePerDay) {
      return 1 / weighted(days -> Math.exp(-ratePerDay * days)).sum();
    }

    private DoubleStream weighted(DoubleUnaryOperator ofDays) {
      return IntStream.range(0, probabilities.size())
          .mapToDouble(k -> probabilities.get(k) * ofDays.applyAsDouble(k * stepDays));
    }

    @Override
    public String toString() {
      return "a tabulated serial interval with a mean of " + Numbers.brief(meanDays()) + " days";
    }
  }
}
