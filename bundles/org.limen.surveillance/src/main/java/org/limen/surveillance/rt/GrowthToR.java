package org.limen.surveillance.rt;

/** Turns a growth rate into a reproduction number, which takes the time between generations. */
@FunctionalInterface
public interface GrowthToR {
  /** The effective host-to-host number at which cases grow at this rate a day: 1 at a rate of 0. */
  double reproductionNumber(double ratePerDay);
}
