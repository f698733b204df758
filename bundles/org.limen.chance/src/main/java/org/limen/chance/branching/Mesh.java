package org.limen.chance.branching;

import java.util.stream.DoubleStream;
import org.limen.model.AnalysisException;

/**
 * Fixed steps over a span of the background. Being fixed, they make a sweep a smooth function of
 * where it begins, which Newton's method needs, and let the rates be worked out once.
 */
final class Mesh {
  /** About a second's work for a small model. */
  private static final int MOST_STEPS = 2_000_000;

  /** The rates are kept if they take no more than 80 MB. */
  private static final long MOST_KEPT = 10_000_000;

  /** The share of a step by which its ends are read inside it, as a rate may jump there. */
  private static final double INSIDE = 1e-7;

  final Background background;

  /** Ascending. */
  final double[] times;

  private final double[][][] kept;

  /**
   * @param marks further times at which a step must end
   * @param fineness how many steps there are in the mean time between an individual's acts
   * @param longest the most that a step may last
   */
  Mesh(
      Branching process,
      Background background,
      double from,
      double to,
      double[] marks,
      double fineness,
      double longest) {
    this.background = background;
    double[] breaks =
        DoubleStream.concat(
                DoubleStream.concat(background.breaks(), DoubleStream.of(marks))
                    .filter(t -> t > from && t < to),
                DoubleStream.of(to))
            .sorted()
            .toArray();
    DoubleStream.Builder all = DoubleStream.builder().add(from);
    double last = from;
    double count = 0;
    for (double next : breaks) {
      if (next - last > rounding(to)) {
        double pace = Math.max(pace(process, background.rates((last + next) / 2)), 1 / longest);
        double steps = Math.ceil(fineness * Math.max((next - last) * pace, 1 / 4.0));
        count += steps;
        if (count > MOST_STEPS) {
          throw new AnalysisException(
              "The chance did not converge within two million steps: the infection's fate is decided far more slowly than its fastest events happen.");
        }
        for (int k = 1; k <= steps; k++) {
          all.add(k == steps ? next : last + (next - last) * k / steps);
        }
        last = next;
      }
    }
    times = all.build().toArray();
    kept = new double[3L * times.length * process.acts.size() <= MOST_KEPT ? times.length : 0][][];
  }

  /** How far apart two times of a span that ends at this one may be, and still be one. */
  static double rounding(double to) {
    return 1e-10 * Math.abs(to);
  }

  /** The most that any one individual acts in a unit of time. */
  static double pace(Branching process, double[] rates) {
    double[] total = new double[process.kinds()];
    for (int k = 0; k < rates.length; k++) {
      total[process.acts.get(k).kind()] += Math.abs(rates[k]);
    }
    return DoubleStream.of(total).max().orElse(0);
  }

  /** The rates at the start, the middle and the end of the step that begins at a node. */
  double[][] rates(int node) {
    if (kept.length > 0 && kept[node] != null) {
      return kept[node];
    }
    double step = times[node + 1] - times[node];
    double[][] rates = {
      background.rates(times[node] + INSIDE * step),
      background.rates(times[node] + step / 2),
      background.rates(times[node + 1] - INSIDE * step)
    };
    if (kept.length > 0) {
      kept[node] = rates;
    }
    return rates;
  }
}
