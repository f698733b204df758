package org.limen.threshold.growth;

import java.util.HashMap;
import java.util.Map;
import org.limen.dynamics.linear.CharacteristicRoots;
import org.limen.model.AnalysisException;

/** Growth on a periodic orbit, from the dominant Floquet multiplier. */
final class PeriodicGrowth implements Growth {

  private final Monodromy monodromy;
  private final double foldedLag;
  private final Map<Double, Double> known = new HashMap<>();

  PeriodicGrowth(RareInfection infection, RareInfection.Scaled scaled) {
    double lag = infection.atStart().longestLag();
    // Only where nothing is negative is the leading solution sure to grow without swinging.
    boolean folds = lag > 2 * infection.background().period() && infection.isCooperative();
    foldedLag = folds ? lag : 0;
    monodromy = new Monodromy(infection, scaled, folds);
  }

  @Override
  public double rate(double factor) {
    return known.computeIfAbsent(factor, key -> solve(factor, Double.NaN));
  }

  @Override
  public double rateBeside(double target, double factor) {
    return known.containsKey(factor) ? known.get(factor) : solve(factor, target);
  }

  @Override
  public double excess(double target, double factor) {
    return (foldedLag > 0 ? implied(factor, target, target) : rateBeside(target, factor)) - target;
  }

  @Override
  public double accuracy() {
    return monodromy.accuracy();
  }

  /**
   * @param target the rate that a search is after, or NaN for full accuracy
   */
  private double solve(double factor, double target) {
    if (foldedLag == 0) {
      return implied(factor, 0, target);
    }
    boolean exact = Double.isNaN(target);
    double origin = exact ? 0 : target;
    double root =
        CharacteristicRoots.realRoot(
                shift -> implied(factor, origin + shift, origin + shift) - origin,
                foldedLag,
                exact ? accuracy() : Root.NOISE)
            .orElseThrow(() -> new AnalysisException("The multiplier did not converge."));
    return origin + root;
  }

  /** The rate, if that over the time cut from long lags was as assumed. */
  private double implied(double factor, double assumed, double target) {
    return monodromy.rate(
        factor,
        assumed,
        rate -> Double.isNaN(target) ? 0 : Root.NOISE / 2 * Math.abs(rate - target));
  }
}
