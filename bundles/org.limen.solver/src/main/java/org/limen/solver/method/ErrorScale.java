package org.limen.solver.method;

/** How much error each state may gain in one step. */
public final class ErrorScale {
  /** The absolute error allowed in each state. */
  public final double[] floor;

  /** The rounding error of each rate, which no step size can remove. Zero unless it matters. */
  public final double[] noise;

  /** The relative error allowed. */
  public double relative;

  /** The most error that may be put down to rounding; zero while there is no noise. */
  public double noiseLimit;

  /** A scale for so many states. */
  public ErrorScale(int states) {
    floor = new double[states];
    noise = new double[states];
  }

  /** The error allowed in a state that goes from one value to another, rounding apart. */
  public double allowed(int state, double from, double to) {
    return relative * Math.max(Math.abs(from), Math.abs(to)) + floor[state];
  }

  /** The error allowed in a state over an explicit step, with the rounding that it gathers. */
  public double allowedWithNoise(int state, Step step) {
    return allowed(state, step.before[state], step.after[state])
        + Math.min(step.size() * noise[state], noiseLimit);
  }
}
