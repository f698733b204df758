package org.limen.chance.branching;

/**
 * The fate of an introduction at one time.
 *
 * @param beforePulse whether it comes just before a pulse at that time; otherwise it comes after
 * @param risks for each infected state, the chance that one such individual starts an outbreak
 */
public record Arrival(double time, boolean beforePulse, double[] risks) {

  /** The chance that any of so many individuals of each infected state starts an outbreak. */
  public double riskOf(double[] individuals) {
    double none = 0;
    for (int k = 0; k < risks.length; k++) {
      none += individuals[k] > 0 ? individuals[k] * Math.log1p(-risks[k]) : 0;
    }
    return 0 - Math.expm1(none);
  }
}
