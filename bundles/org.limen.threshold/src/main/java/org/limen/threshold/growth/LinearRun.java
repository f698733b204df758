package org.limen.threshold.growth;

import java.util.Arrays;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.Propagator;
import org.limen.model.AnalysisException;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.solver.Observer;
import org.limen.solver.SolverException;
import org.limen.solver.Tolerance;

/**
 * Runs the linearised infection beside the disease-free states, rescaling it so that it never
 * overflows.
 */
final class LinearRun {
  private static final double SAFE_LOG = 300;
  private static final int MOST_PIECES = 4096;

  /** In so many mean stays, an infection seldom leaves the range of numbers. */
  private static final double STAYS_IN_RANGE = 40;

  private final Model linear;
  private final double[] parameters;
  private final Tolerance tolerance;
  private final double stay;
  private final Progress progress;
  private final Propagator propagator;
  private final int offset;
  private final int size;
  private final boolean readsPastOfOrbit;
  private boolean wipedOut;
  private double elapsed;

  /**
   * @param past with the infected part scaled to a largest entry of 1
   * @param logScale the logarithm of the size that it would have had
   */
  record Result(Past past, double logScale) {}

  /**
   * @param stay the mean stay in the compartment that is left most slowly
   */
  LinearRun(
      Model linear,
      int offset,
      double[] parameters,
      Tolerance tolerance,
      double stay,
      Progress progress) {
    this.linear = linear;
    this.parameters = parameters;
    this.tolerance = tolerance;
    this.stay = stay;
    this.progress = progress;
    propagator = new Propagator(linear, parameters, tolerance, progress);
    this.offset = offset;
    readsPastOfOrbit =
        linear.delayedReads().stream().anyMatch(read -> read.state().index() < offset);
    size = linear.states().size();
  }

  /** The disease-free past beside infected states that have always had the given values. */
  static Past beside(Past diseaseFree, double[] infected) {
    return diseaseFree.map(
        healthy -> {
          double[] both = Arrays.copyOf(healthy, healthy.length + infected.length);
          System.arraycopy(infected, 0, both, healthy.length, infected.length);
          return both;
        });
  }

  /** A start with some of every infected state, and no symmetry that could hide a mode. */
  static double[] spread(int count) {
    double[] start = new double[count];
    Arrays.setAll(start, i -> 1 - 0.3 * (i * 0.6180339887 % 1));
    return start;
  }

  /**
   * The disease-free orbit with as long a past as the infected states read of it. By itself it may
   * have no delays, and so no past.
   */
  Past recalled(Past orbit, double period) {
    if (!readsPastOfOrbit) {
      return orbit;
    }
    double span = period * Math.ceil(propagator.longestLag() / period);
    return propagator
        .advance(beside(orbit, new double[size - offset]), 0, span)
        .map(state -> Arrays.copyOf(state, offset));
  }

  /** The same, with no care for linearised states below these sizes. */
  LinearRun ignoring(double[] sizes) {
    double[] floor = new double[size];
    System.arraycopy(sizes, 0, floor, offset, size - offset);
    return new LinearRun(
        linear, offset, parameters, new Tolerance(tolerance.relative(), floor), stay, progress);
  }

  double tolerance() {
    return tolerance.relative();
  }

  /** What the errors of its steps so far could add up to, in a unit of time. */
  double errorInRate() {
    return tolerance() * steps() / elapsed;
  }

  long steps() {
    return propagator.steps();
  }

  Result advance(Past start, double from, double to) {
    elapsed += to - from;
    double longest = STAYS_IN_RANGE * Math.max(stay, propagator.longestLag());
    int fewest = Math.clamp((long) ((to - from) / longest), 1, MOST_PIECES / 64);
    for (int pieces = fewest; pieces <= MOST_PIECES; pieces *= 8) {
      Result result = new Result(start, 0);
      for (int piece = 0;
          piece < pieces && result != null && Double.isFinite(result.logScale());
          piece++) {
        double end = piece + 1 == pieces ? to : from + (to - from) * (piece + 1) / pieces;
        result = advanceInRange(result, from + (to - from) * piece / pieces, end);
      }
      if (result != null) {
        return result;
      }
    }
    throw new AnalysisException(
        "A small introduction grows or falls too fast to be followed over one period.");
  }

  /** Goes on from the end of an earlier stretch, and adds to its growth. */
  Result continued(Result earlier, double from, double to) {
    if (!Double.isFinite(earlier.logScale())) {
      return earlier;
    }
    Result later = advance(earlier.past(), from, to);
    return new Result(later.past(), earlier.logScale() + later.logScale());
  }

  /** Null if the infection leaves the range of numbers on the way. */
  private Result advanceInRange(Result sofar, double from, double to) {
    wipedOut = false;
    Past end;
    try {
      end = propagator.advance(sofar.past(), from, to, wipeWatch());
    } catch (SolverException failure) {
      if (failure.reason() == SolverException.Reason.BLOW_UP) {
        return null;
      }
      throw failure;
    }
    double largest = 0;
    for (int state = offset; state < size; state++) {
      largest = Math.max(largest, end.largest(state));
    }
    if (largest == 0 && wipedOut) {
      return new Result(end, Double.NEGATIVE_INFINITY);
    }
    double log = Math.log(largest);
    return Math.abs(log) > SAFE_LOG
        ? null
        : new Result(rescaled(end, 1 / largest), sofar.logScale() + log);
  }

  private Past rescaled(Past past, double factor) {
    return past.map(
        state -> {
          double[] scaled = state.clone();
          for (int i = offset; i < size; i++) {
            scaled[i] *= factor;
          }
          return scaled;
        });
  }

  /** Tells a pulse that removes everyone from an underflow. */
  private Observer wipeWatch() {
    return new Observer() {
      @Override
      public boolean pulse(int pulse, double t, double[] before, double[] after) {
        wipedOut |= isEmpty(after) && !isEmpty(before);
        return true;
      }
    };
  }

  private boolean isEmpty(double[] state) {
    for (int i = offset; i < size; i++) {
      if (state[i] != 0) {
        return false;
      }
    }
    return true;
  }
}
