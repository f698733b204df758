package org.limen.solver.method;

import java.util.Arrays;

/** The states over one step, each a polynomial in the share of the step that has passed. */
public final class Polynomial {
  /** The number of coefficients of each state. */
  public static final int TERMS = 8;

  private final double[] coefficients;
  private final double[] shifted = new double[TERMS];
  private double start;
  private double size;
  private Frame frame = Frame.PLAIN;

  /** Room for so many states. */
  public Polynomial(int states) {
    coefficients = new double[states * TERMS];
  }

  /** Sets the span, and returns the coefficients to fill: by state, lowest power first. */
  double[] define(Step step) {
    start = step.start;
    size = step.size();
    frame = step.frame;
    return coefficients;
  }

  /** Becomes the tangent at the start of a step. */
  public void setTangent(Step step) {
    Arrays.fill(define(step), 0);
    for (int i = 0; i < step.states; i++) {
      coefficients[i * TERMS] = step.before[i];
      coefficients[i * TERMS + 1] = size * step.ratesBefore[i];
    }
  }

  /** Becomes a copy of the listed states of another. */
  public void copy(Polynomial source, int[] states) {
    start = source.start;
    size = source.size;
    frame = source.frame;
    for (int i = 0; i < states.length; i++) {
      System.arraycopy(source.coefficients, states[i] * TERMS, coefficients, i * TERMS, TERMS);
    }
  }

  /** The time at which the step starts. */
  public double start() {
    return start;
  }

  /** The units of its values. */
  public Frame frame() {
    return frame;
  }

  /** A state's value. */
  public double value(int state, double t) {
    double share = (t - start) / size;
    int first = state * TERMS;
    double value = coefficients[first + TERMS - 1];
    for (int k = TERMS - 2; k >= 0; k--) {
      value = value * share + coefficients[first + k];
    }
    return value;
  }

  /** A state's rate of change. */
  public double slope(int state, double t) {
    double share = (t - start) / size;
    double slope = 0;
    for (int k = TERMS - 1; k >= 1; k--) {
      slope = slope * share + k * coefficients[state * TERMS + k];
    }
    return slope / size;
  }

  /** Widens {@code bounds} to hold the true value and slope of the state in a column. */
  public void enclose(int state, int column, double from, double to, Bounds bounds) {
    double middle = (0.5 * (from + to) - start) / size;
    double radius = 0.5 * (to - from) / size;
    System.arraycopy(coefficients, column * TERMS, shifted, 0, TERMS);
    for (int i = 0; i < TERMS - 1; i++) {
      for (int k = TERMS - 2; k >= i; k--) {
        shifted[k] += middle * shifted[k + 1];
      }
    }
    double spread = 0;
    double slopeSpread = 0;
    for (int k = TERMS - 1; k >= 2; k--) {
      spread = (spread + Math.abs(shifted[k])) * radius;
      slopeSpread = (slopeSpread + k * Math.abs(shifted[k])) * radius;
    }
    spread = (spread + Math.abs(shifted[1])) * radius;
    if (frame.scales(state)) {
      bounds.includeTiny(shifted[0] > spread, shifted[0] < -spread);
    } else {
      bounds.include(shifted[0], spread, shifted[1] / size, slopeSpread / size);
    }
  }
}
