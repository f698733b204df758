package org.limen.surveillance.rt;

import org.limen.surveillance.Timeline;
import org.limen.surveillance.Window;

/**
 * An exponential curve fitted over a window.
 *
 * @param rate the growth rate a day
 * @param level the curve's value in the window's first period
 * @param rSquared the share of the variation that the curve explains; NaN if there is none
 * @param dispersion α in variance = mean + α mean²; NaN where the fit has no such thing
 */
public record GrowthFit(
    Window window, Interval rate, double level, double rSquared, double dispersion) {
  /** The new cases that the curve gives a period, which grow with the period's length. */
  public double cases(Timeline timeline, int period) {
    return timeline.relativeLength(period)
        * level
        * Math.exp(rate.value() * timeline.between(window.first(), period));
  }

  /** The running total that the curve gives the end of a period. */
  public double total(Timeline timeline, int period) {
    return level
        * Math.exp(
            rate.value() * (timeline.elapsed(period + 1) - timeline.elapsed(window.first() + 1)));
  }
}
