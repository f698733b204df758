package org.limen.bifurcation.branch;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.Extent;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.Propagator;
import org.limen.dynamics.steady.Slice;
import org.limen.dynamics.steady.SteadyState;

/**
 * Watches for the ways in which only a curve of cycles or of long orbits ends. At a Hopf point or a
 * flip the two halves of such an orbit become one, and past it the curve would retrace itself.
 */
final class CycleGuard {
  /** Beside a larger multiplier the others are rounding error. */
  static final double HUGE_MULTIPLIER = 1e6;

  /** Where a much doubled orbit is left, or one whose slopes are differences of runs. */
  private static final double LARGE_MULTIPLIER = 50;

  /** The halves count as one when this far apart, in the metric's units. */
  private static final double JOINED = 0.02;

  /** No step may bring the halves closer than this share of their distance. */
  private static final double SHARPEST_SHRINKING = 0.1;

  /** The parameter moves less than this many units while the period grows e-fold. */
  private static final double PARAMETER_STILL = 1e-4;

  /** The same, where the curve cannot be followed any further. */
  private static final double PARAMETER_NEARLY_STILL = 0.05;

  /** The orbit's range moves less than this share meanwhile; in a canard explosion it does not. */
  private static final double RANGE_STILL = 0.2;

  /** A period below this share of the longest is on its way to zero, as where a pulse fades. */
  private static final double FLEETING = 1e-3;

  /**
   * A period this many times the shortest is on its way to infinity, whatever the orbit's shape.
   */
  private static final double ENDLESS = 50;

  private static final double NEARLY_FLEETING = 0.03;

  /** How far the multiplier of a stable orbit may move in one step. */
  private static final double LEAP = 0.6;

  /** The halves are compared at so many times, since with a delay they may meet at any one. */
  private static final int SAMPLES = 4;

  private final BitSet delayed = new BitSet();
  private final Curve curve;
  private final Metric metric;
  private Optional<Point> before = Optional.empty();
  private Point latest;
  private double[] split;
  private double wayToJoin = Double.POSITIVE_INFINITY;
  private double widest;
  private double longest;
  private double shortest = Double.POSITIVE_INFINITY;

  CycleGuard(Curve curve, Point start) {
    this.curve = curve;
    metric = curve.metric();
    latest = start;
    start
        .steady()
        .slice()
        .regime()
        .model()
        .form()
        .delayedReads()
        .forEach(read -> delayed.set(read.state().index()));
    split = split(start);
    widest = length(split);
  }

  /** How far on the halves would meet, at their present pace. */
  double wayToJoin() {
    return wayToJoin;
  }

  /** Takes the next point, unless the step has reached or passed a point where the halves meet. */
  boolean admits(Point next) {
    if (leaps(next)) {
      return false;
    }
    double[] there = split(next);
    if (!(Matrices.dot(split, there) >= SHARPEST_SHRINKING * Matrices.dot(split, split))) {
      return false;
    }
    double closer = length(split) - length(there);
    wayToJoin =
        closer > 0 ? length(there) / closer * latest.distanceTo(next) : Double.POSITIVE_INFINITY;
    before = Optional.of(latest);
    latest = next;
    split = there;
    widest = Math.max(widest, length(there));
    shortest = Math.min(shortest, latest.steady().period());
    longest = Math.max(longest, next.steady().period());
    return true;
  }

  /** Why the curve ends at the latest point, if it does. */
  Optional<Ending> ending() {
    if (length(split) < Math.min(JOINED, SHARPEST_SHRINKING * widest) && wayToJoin < 2 * JOINED) {
      return Optional.of(Ending.JOINS);
    }
    if (latest.steady().period() < FLEETING * longest) {
      return Optional.of(Ending.ZERO);
    }
    if (lingers(PARAMETER_STILL)
        || latest.steady().period() > ENDLESS * shortest && isStill(PARAMETER_NEARLY_STILL)) {
      return Optional.of(Ending.INFINITE_PERIOD);
    }
    return isTooUnstable() ? Optional.of(explained(Ending.UNSTABLE)) : Optional.empty();
  }

  /** Absent states do not count: however fast they could grow, they stay at zero. */
  private boolean isTooUnstable() {
    Slice slice = latest.steady().slice();
    boolean delicate = Branch.rounds(slice) > 2 || slice.regime().model().triggers().length > 0;
    double limit = Math.log(delicate ? LARGE_MULTIPLIER : HUGE_MULTIPLIER);
    return latest.steady().growth(0) > limit && curve.amongPresent(latest).growth(0) > limit;
  }

  /** Keeps a step from passing over much of a stable stretch, which may be very short. */
  private boolean leaps(Point next) {
    List<Complex> known = latest.steady().spectrum().values();
    return latest.steady().growth(0) < 0
        && next.steady().spectrum().values().stream()
            .limit(1)
            .anyMatch(
                leading -> known.stream().allMatch(each -> each.subtract(leading).abs() > LEAP));
  }

  /** Why a curve that cannot be followed past the latest point ends. */
  Ending explained(Ending failure) {
    if (latest.steady().period() < NEARLY_FLEETING * longest) {
      return Ending.ZERO;
    }
    return lingers(PARAMETER_NEARLY_STILL) ? Ending.INFINITE_PERIOD : failure;
  }

  private boolean isStill(double still) {
    return before
        .filter(
            point ->
                Math.abs(latest.value() - point.value())
                    < still * periodGrowth() * latest.units()[0])
        .isPresent();
  }

  /** In e-folds, over the last step; 0 where the pulses or seasons set the period. */
  private double periodGrowth() {
    SteadyState now = latest.steady();
    return now.slice().isCycle()
        ? Math.log(now.period() / before.orElseThrow().steady().period())
        : 0;
  }

  /** Whether the period grows while the parameter and the orbit's shape stand still. */
  private boolean lingers(double still) {
    if (!isStill(still)) {
      return false;
    }
    SteadyState now = latest.steady();
    double growth = periodGrowth();
    Extent earlier = Extent.of(before.get().steady());
    Extent later = Extent.of(now);
    return IntStream.range(0, now.state().length)
        .allMatch(
            i ->
                Math.abs(later.greatest()[i] - earlier.greatest()[i])
                        + Math.abs(later.least()[i] - earlier.least()[i])
                    <= RANGE_STILL * growth * Math.max(later.greatest()[i], -later.least()[i]));
  }

  /** From each state to itself half a period later, in units; zero if there are no two halves. */
  private double[] split(Point point) {
    SteadyState steady = point.steady();
    int states = steady.state().length;
    double[] apart = new double[states * SAMPLES];
    if (!steady.slice().isCycle() && steady.slice().cycles() % 2 == 1) {
      return apart;
    }
    Propagator propagator = steady.slice().regime().propagator(Propagator.TIGHT);
    Past half = propagator.advance(steady.past(), 0, steady.period() / 2);
    Arrays.setAll(
        apart,
        i -> {
          double time = -propagator.longestLag() * (i / states) / SAMPLES;
          double start = i < states ? steady.state()[i] : steady.past().value(i % states, time);
          double middle = i < states ? half.now()[i] : half.value(i % states, time);
          boolean matters = i < states || delayed.get(i % states);
          return matters
              ? (middle - start)
                  / metric.ofState(i % states, Math.max(Math.abs(start), Math.abs(middle)))
              : 0;
        });
    return apart;
  }

  private static double length(double[] split) {
    return Matrices.largest(split);
  }
}
