package org.limen.surveillance.rt;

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
  /** The curve's value so many days after the window's first period. */
  public double curve(double days) {
    return level * Math.exp(rate.value() * days);
  }
}
