package org.limen.threshold.critical;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.limen.model.Progress;
import org.limen.model.Range;
import org.limen.threshold.growth.Root;

/**
 * Finds every change of sign of a function over a range: a scan, a closer look wherever it turns
 * back near zero or stops being defined, and then Brent's method. NaN means not defined.
 */
public final class Scan {
  private static final int WIDE_RATIO = 50;
  private static final int BISECTIONS_TO_AN_EDGE = 10;
  private static final double LARGE = 1e100;

  private final DoubleUnaryOperator function;
  private final NavigableMap<Double, Double> samples = new TreeMap<>();
  private final List<Crossing> crossings = new ArrayList<>();

  /**
   * @param rising whether the function is positive above it
   * @param jump whether the function jumps over zero there, without taking that value
   */
  public record Crossing(double value, boolean rising, boolean jump) {}

  /**
   * @param intervals how finely to scan; a range over several powers of ten gets further points
   * @param accuracy of the crossings, relative
   */
  public Scan(
      DoubleUnaryOperator function,
      Range range,
      int intervals,
      double accuracy,
      Progress progress) {
    this.function = function;
    double[] grid = grid(range, intervals);
    for (int i = 0; i < grid.length; i++) {
      progress.checkCancelled();
      progress.report(0.8 * i / grid.length);
      sample(grid[i]);
    }
    approachEdges();
    searchTurns();
    Map.Entry<Double, Double> previous = null;
    for (Map.Entry<Double, Double> next : new TreeMap<>(samples).entrySet()) {
      if (previous != null && isSignChange(previous.getValue(), next.getValue())) {
        Root root =
            find(
                x -> samples.containsKey(x) ? samples.get(x) : function.applyAsDouble(x),
                previous.getKey(),
                next.getKey(),
                accuracy);
        double value = root.value();
        double size =
            DoubleStream.of(previous.getValue(), next.getValue())
                .filter(Double::isFinite)
                .map(Math::abs)
                .sum();
        crossings.add(
            new Crossing(
                value,
                next.getValue() > 0,
                !root.smooth()
                    && !(Math.abs(function.applyAsDouble(value)) <= 1e-3 * size + 1e-12)));
      }
      previous = next;
    }
    addZeroAtEnd(samples.firstEntry(), samples.higherEntry(samples.firstKey()), false);
    addZeroAtEnd(samples.lastEntry(), samples.lowerEntry(samples.lastKey()), true);
    crossings.sort((a, b) -> Double.compare(a.value(), b.value()));
  }

  /** In ascending order. */
  public List<Crossing> crossings() {
    return crossings;
  }

  /** Every value that the scan computed, by its argument. */
  public NavigableMap<Double, Double> samples() {
    return samples;
  }

  /**
   * The change of sign between two points, one positive and one not. Undefined counts as positive.
   */
  public static double root(DoubleUnaryOperator function, double from, double to, double accuracy) {
    return find(function, from, to, accuracy).value();
  }

  private static Root find(DoubleUnaryOperator function, double from, double to, double accuracy) {
    double floor = 1e-3 * accuracy * Math.abs(to - from);
    return Root.between(x -> bounded(function.applyAsDouble(x)), from, to, accuracy, floor);
  }

  static boolean isSignChange(double a, double b) {
    return !Double.isNaN(a) && !Double.isNaN(b) && a > 0 != b > 0;
  }

  private static double bounded(double value) {
    return Double.isNaN(value) ? LARGE : Math.clamp(value, -LARGE, LARGE);
  }

  private static double[] grid(Range range, int intervals) {
    DoubleStream.Builder points = DoubleStream.builder();
    for (int i = 0; i <= intervals; i++) {
      points.add(range.at(i / (double) intervals));
    }
    if (range.low() >= 0 && range.high() > WIDE_RATIO * range.low()) {
      double least = range.low() > 0 ? range.low() : 1e-3 * range.high();
      for (double x = range.at(1.0 / intervals) / 3; x > least; x /= 3) {
        points.add(x);
      }
    }
    return points.build().toArray();
  }

  private double sample(double x) {
    Double known = samples.get(x);
    if (known == null) {
      known = function.applyAsDouble(x);
      samples.put(x, known);
    }
    return known;
  }

  /** A crossing may hide between the last defined point and the edge. */
  private void approachEdges() {
    List<Double> points = new ArrayList<>(samples.keySet());
    for (int i = 0; i + 1 < points.size(); i++) {
      double low = points.get(i);
      double high = points.get(i + 1);
      boolean lowDefined = !Double.isNaN(sample(low));
      for (int k = 0;
          k < BISECTIONS_TO_AN_EDGE && Double.isNaN(sample(low)) != Double.isNaN(sample(high));
          k++) {
        double middle = (low + high) / 2;
        double inner = lowDefined ? low : high;
        if (Double.isNaN(sample(middle)) == lowDefined) {
          high = middle;
        } else {
          low = middle;
        }
        // A range often ends where nothing is defined, as at a period of 0, and runs near it are
        // slow.
        boolean atEnd = lowDefined ? high == points.getLast() : low == points.getFirst();
        if (atEnd && sample(middle) / sample(inner) > 1) {
          break;
        }
      }
    }
  }

  /** Two crossings may hide where the function comes near zero and turns back. */
  private void searchTurns() {
    List<Double> points = new ArrayList<>(samples.keySet());
    for (int i = 1; i + 1 < points.size(); i++) {
      double sign = Math.signum(sample(points.get(i)));
      double before = sign * sample(points.get(i - 1));
      double here = sign * sample(points.get(i));
      double after = sign * sample(points.get(i + 1));
      if (here < before && here <= after && here < 4 * (Math.max(before, after) - here)) {
        new BrentOptimizer(1e-5, 1e-5 * (points.get(i + 1) - points.get(i - 1)))
            .optimize(
                new MaxEval(500),
                new UnivariateObjectiveFunction(x -> bounded(sign * sample(x))),
                GoalType.MINIMIZE,
                new SearchInterval(points.get(i - 1), points.get(i + 1), points.get(i)));
      }
    }
  }

  /** A zero on an end of the range is a crossing too, though the sign never changes inside. */
  private void addZeroAtEnd(
      Map.Entry<Double, Double> end, Map.Entry<Double, Double> inner, boolean upper) {
    if (inner != null
        && Double.isFinite(inner.getValue())
        && Math.abs(end.getValue()) < 1e-11 * Math.abs(inner.getValue())
        && !isSignChange(end.getValue(), inner.getValue())) {
      crossings.add(new Crossing(end.getKey(), inner.getValue() > 0 != upper, false));
    }
  }
}
