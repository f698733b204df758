package org.limen.solver.method;

/** The two ends of the step in hand, shared by the methods and their driver. */
public final class Step {
  /** The number of states. */
  public final int states;

  /** The time at the start. */
  public double start;

  /** The time at the end. */
  public double end;

  /** The state at the start, followed by the equations' scratch entries. */
  public double[] before;

  /** The state at the end, followed by the equations' scratch entries. */
  public double[] after;

  /** The rates at the start. */
  public double[] ratesBefore;

  /** The rates at the end. */
  public double[] ratesAfter;

  /** The units of the states and rates. */
  public Frame frame = Frame.PLAIN;

  /** A step of so many states, in arrays of length {@code width}. */
  public Step(int states, int width) {
    this.states = states;
    before = new double[width];
    after = new double[width];
    ratesBefore = new double[states];
    ratesAfter = new double[states];
  }

  /** The length in time. */
  public double size() {
    return end - start;
  }

  /** Makes the end of this step the start of the next. */
  public void advance() {
    start = end;
    double[] state = before;
    before = after;
    after = state;
    double[] rates = ratesBefore;
    ratesBefore = ratesAfter;
    ratesAfter = rates;
  }
}
