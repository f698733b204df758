package org.limen.planning;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.limen.model.Progress;
import org.limen.model.Range;
import org.limen.threshold.critical.Scan;

/** Scans one unknown with the others held, and refines each edge between success and failure. */
public final class LineSearch {
  private static final int WHOLE_NUMBERS_PER_INTERVAL = 5;
  private static final double COST_OF_A_MISS = 1e100;
  private static final double SAME_MARGIN = 1e-6;

  private final Problem problem;
  private final double[] point;
  private final int index;
  private final Unknown unknown;
  private final double accuracy;
  private final NavigableMap<Double, Double> margins = new TreeMap<>();

  /**
   * @param intervals how finely to scan; whole numbers are all tried unless there are five times as
   *     many
   */
  public LineSearch(
      Problem problem,
      double[] point,
      int index,
      int intervals,
      double accuracy,
      Progress progress) {
    this.problem = problem;
    this.point = point.clone();
    this.index = index;
    this.accuracy = accuracy;
    unknown = problem.unknowns().get(index);
    Range range = unknown.range();
    if (unknown.whole() || range.width() == 0) {
      int count = (int) Math.min(range.width(), WHOLE_NUMBERS_PER_INTERVAL * intervals);
      for (int i = 0; i <= count; i++) {
        progress.report(i / (count + 1.0));
        margin(unknown.snap(range.at(count == 0 ? 0 : i / (double) count)));
      }
    } else {
      // Its root finder leaves a success and a failure very close together among the margins.
      new Scan(this::tempered, range, intervals, accuracy, progress).crossings();
    }
    closeEdges();
  }

  /** The stretches of the range in which the goal is reached. */
  public List<Range> successes() {
    List<Range> stretches = new ArrayList<>();
    boolean open = false;
    for (Map.Entry<Double, Double> tried : margins.entrySet()) {
      if (tried.getValue() > 0) {
        stretches.add(
            new Range(open ? stretches.removeLast().low() : tried.getKey(), tried.getKey()));
      }
      open = tried.getValue() > 0;
    }
    return stretches;
  }

  /** Each value that was tried, with its margin. */
  public NavigableMap<Double, Double> margins() {
    return margins;
  }

  /** Whether the goal is easier at the low end of the range than at the high end. */
  public boolean favoursLow() {
    List<Range> successes = successes();
    if (!successes.isEmpty() && !successes.equals(List.of(unknown.range()))) {
      return successes.getFirst().low() <= unknown.range().at(0.01)
          && successes.getLast().high() < unknown.range().high();
    }
    double low = margins.firstEntry().getValue();
    return low - margins.lastEntry().getValue() > SAME_MARGIN * Math.abs(low);
  }

  /** Whether several values were judged, and all with the same result. */
  public boolean isFlat() {
    DoubleSummaryStatistics judged =
        margins.values().stream()
            .mapToDouble(Double::doubleValue)
            .filter(margin -> !Double.isNaN(margin))
            .summaryStatistics();
    return judged.getCount() > 1
        && judged.getMax() - judged.getMin() <= SAME_MARGIN * Math.abs(judged.getMax());
  }

  /** The cheapest success, or else the nearest miss. */
  public Candidate best() {
    Candidate best = candidate(margins.firstKey());
    for (double value : List.copyOf(margins.keySet())) {
      best = best.better(candidate(value));
    }
    double value = best.point()[index];
    Double below = margins.lowerKey(value);
    Double above = margins.higherKey(value);
    boolean inside =
        below != null && above != null && margins.get(below) > 0 && margins.get(above) > 0;
    if (!inside) {
      return best;
    }
    return best.better(
        unknown.whole() ? leastWholeBetween(below, above) : leastCostBetween(below, value, above));
  }

  /** The cheapest of the whole numbers that the scan stepped over, narrowing in by halves. */
  private Candidate leastWholeBetween(double below, double above) {
    double low = below;
    double high = above;
    while (high - low > 1) {
      double middle = Math.floor((low + high) / 2);
      Candidate left = candidate(middle);
      if (left.better(candidate(middle + 1)).point()[index] == middle) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return candidate(high);
  }

  /** Where the cost is least away from any edge of the goal. */
  private Candidate leastCostBetween(double below, double start, double above) {
    UnivariateObjectiveFunction cost =
        new UnivariateObjectiveFunction(
            value ->
                margin(value) > 0
                    ? Math.min(problem.costAt(at(value)), COST_OF_A_MISS)
                    : COST_OF_A_MISS);
    double least =
        new BrentOptimizer(Math.max(accuracy, 1e-7), 1e-9 * unknown.range().width())
            .optimize(
                new MaxEval(500), cost, GoalType.MINIMIZE, new SearchInterval(below, above, start))
            .getPoint();
    return candidate(least);
  }

  private Candidate candidate(double value) {
    double margin = margin(value);
    double cost = margin > 0 ? problem.costAt(at(value)) : Double.POSITIVE_INFINITY;
    return new Candidate(at(value), margin, cost);
  }

  /**
   * Bisects every edge that is still wide: of whole numbers, or against values that have no result.
   */
  private void closeEdges() {
    List<Double> tried = List.copyOf(margins.keySet());
    for (int i = 0; i + 1 < tried.size(); i++) {
      double low = tried.get(i);
      double high = tried.get(i + 1);
      boolean lowSucceeds = margin(low) > 0;
      while (lowSucceeds != margin(high) > 0 && high - low > resolution(high)) {
        double middle = unknown.snap((low + high) / 2);
        if (margin(middle) > 0 == lowSucceeds) {
          low = middle;
        } else {
          high = middle;
        }
      }
    }
  }

  private double resolution(double value) {
    return unknown.whole() ? 1 : 8 * accuracy * (Math.abs(value) + 1e-3 * unknown.range().width());
  }

  /**
   * Brent's method creeps along a margin that jumps from one attractor to another; a sign it
   * bisects.
   */
  private double tempered(double value) {
    return problem.jumps() ? Math.signum(margin(value)) : margin(value);
  }

  private double margin(double value) {
    Double known = margins.get(value);
    if (known == null) {
      known = problem.marginAt(at(value));
      margins.put(value, known);
    }
    return known;
  }

  private double[] at(double value) {
    double[] moved = point.clone();
    moved[index] = value;
    return moved;
  }
}
