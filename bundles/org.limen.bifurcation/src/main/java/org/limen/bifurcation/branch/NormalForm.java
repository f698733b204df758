package org.limen.bifurcation.branch;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.Slice;
import org.limen.dynamics.steady.SteadyProblem;
import org.limen.model.AnalysisException;
import org.limen.threshold.DiseaseFreeState;
import org.limen.threshold.Threshold;

/**
 * The equation of a small infection s near a threshold: s changes by {@code a s²/2 + b s Δp} in a
 * unit of time (Castillo-Chavez and Song 2004), or in one period, where a and b are the C and B of
 * Lakmeche and Arino (2000). s is the sum of the infected compartments, and Δp the parameter's
 * distance from the threshold.
 *
 * @param branchSlope Δp/s as measured on the endemic branch itself; NaN if that was not found
 */
public record NormalForm(double a, double b, double branchSlope) {
  private static final String NOT_SIMPLE =
      "More than one disturbance is neutral there, as in a closed epidemic or with two strains alike, so no single endemic branch begins at it.";
  private static final double AGREEMENT = 0.02;
  private static final double DIFFERENCE = 1e-4;

  /** On which side of the threshold the small endemic states lie. */
  public enum Direction {
    /** Where R0 is above 1. */
    FORWARD,
    /** Where R0 is below 1, so that R0 below 1 is not enough. */
    BACKWARD
  }

  /** Δp/s as the coefficients predict it. */
  public double slope() {
    return -a / (2 * b);
  }

  /** Whether the branch leaves the threshold as the coefficients predict. */
  public boolean isConfirmed() {
    return Math.abs(branchSlope / slope() - 1) < AGREEMENT;
  }

  /** The branch decides where a is zero, or too small to show. */
  public Direction direction() {
    double bend = Double.isNaN(branchSlope) ? a : -branchSlope * b;
    return bend > 0 ? Direction.BACKWARD : Direction.FORWARD;
  }

  /**
   * At a value of the family's parameter where R0 is 1.
   *
   * @throws AnalysisException if no single branch of endemic states begins there
   */
  static NormalForm at(Family whole, Metric metric, double value) {
    Offshoots.Seed origin = diseaseFree(whole, metric, value);
    return at(origin.curve(), origin.point());
  }

  /** The disease-free state at a value, as a point of its curve. */
  static Offshoots.Seed diseaseFree(Family whole, Metric metric, double value) {
    Slice slice = whole.at(value);
    DiseaseFreeState free = threshold(slice).diseaseFree();
    if (!free.isSteady()) {
      throw new AnalysisException("The disease-free state is no equilibrium or periodic orbit.");
    }
    slice = slice.spanning(free.period());
    Past past = Past.constant(slice.regime().model().select(free.state()));
    Family family = whole.like(slice);
    Curve curve = new Curve(family, metric, family.orthant().faceOf(past), Optional.empty());
    double[] guess = curve.equations().place(slice, slice.problem().unknowns(past), value);
    return curve
        .correct(slice, guess, curve.holding(0))
        .map(point -> new Offshoots.Seed(curve, point))
        .orElseThrow(() -> new AnalysisException(NOT_SIMPLE));
  }

  private static NormalForm at(Curve curve, Point origin) {
    Slice slice = origin.steady().slice();
    SteadyProblem problem = slice.problem();
    double[] unknowns = curve.equations().unknowns(slice, origin.place());
    int[] owners = problem.owners();
    int present = slice.regime().totals().free().length;
    double[] weights = new double[owners.length];
    Arrays.setAll(weights, i -> i < present && slice.infected().contains(owners[i]) ? 1 : 0);
    double[][] jacobian = problem.linearise(unknowns).jacobian();
    NullVectors vectors =
        NullVectors.of(jacobian, weights).orElseThrow(() -> new AnalysisException(NOT_SIMPLE));
    double a = Matrices.dot(vectors.left(), problem.curvature(unknowns, vectors.right()));
    double b = growthSlope(curve, origin, vectors, a);
    NormalForm form = new NormalForm(a, b, Double.NaN);
    // Ever closer to the threshold, until the branch is straight or its bend is lost in rounding.
    for (double length = 1; length > 1e-6 && !form.isConfirmed(); length /= 10) {
      Optional<Point> point =
          new Offshoots(curve, origin).step(vectors.right(), length).map(Offshoots.Seed::point);
      double shift = point.map(found -> found.value() - origin.value()).orElse(0.0);
      if (Math.abs(shift) > 1e-9 * (origin.units()[0] + Math.abs(origin.value()))) {
        form = new NormalForm(a, b, shift / point.get().steady().burden());
      }
    }
    if (Double.isNaN(form.branchSlope()) && !(Math.abs(a) > 0 && Double.isFinite(a))) {
      throw new AnalysisException(
          "The coefficient a is zero or not defined, and the endemic branch leans neither way.");
    }
    return form;
  }

  /** The slope of the critical eigenvalue along the disease-free branch, which may itself move. */
  private static double growthSlope(Curve curve, Point origin, NullVectors vectors, double a) {
    TreeMap<Double, Double> growth = new TreeMap<>();
    for (double side : new double[] {-DIFFERENCE, 0, DIFFERENCE}) {
      double[] guess = origin.place().clone();
      guess[0] += side * origin.units()[0];
      curve
          .near(origin, guess, curve.holding(0))
          .ifPresent(point -> growth.put(point.value(), growth(curve, point, vectors)));
    }
    if (growth.size() < 2) {
      throw new AnalysisException("The disease-free state does not go on beyond this value.");
    }
    double below = slope(growth, growth.firstKey(), growth.higherKey(growth.firstKey()));
    double above = slope(growth, growth.lowerKey(growth.lastKey()), growth.lastKey());
    if (Math.abs(above / below - 1) > AGREEMENT) {
      // A corner, as where a delay equals the pulses' period. The branch's own side counts.
      return a * above < 0 ? above : below;
    }
    return slope(growth, growth.firstKey(), growth.lastKey());
  }

  private static double slope(Map<Double, Double> growth, double from, double to) {
    return (growth.get(to) - growth.get(from)) / (to - from);
  }

  private static double growth(Curve curve, Point point, NullVectors vectors) {
    Slice slice = point.steady().slice();
    if (slice.isPeriodic()) {
      // The multiplier itself, since the null vectors of an orbit with delays suit one mesh only.
      return Math.expm1(threshold(slice).growthRate() * slice.problem().period());
    }
    double[][] jacobian =
        slice.problem().linearise(curve.equations().unknowns(slice, point.place())).jacobian();
    return IntStream.range(0, jacobian.length)
        .mapToDouble(row -> vectors.left()[row] * Matrices.dot(jacobian[row], vectors.right()))
        .sum();
  }

  private static Threshold threshold(Slice slice) {
    return Threshold.of(slice.values(), slice.campaigns(), slice.regime().progress());
  }
}
