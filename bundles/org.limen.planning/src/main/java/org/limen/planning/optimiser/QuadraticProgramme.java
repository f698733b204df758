package org.limen.planning.optimiser;

import java.util.Arrays;

/**
 * The least of a convex quadratic in a box under linear limits, by a primal-dual interior-point
 * method with Mehrotra's predictor and corrector. All limits may give way by one amount, at a high
 * price, so there is always an answer.
 */
final class QuadraticProgramme {
  private static final int MOST_ITERATIONS = 60;

  /** The price of giving way. It must exceed the sum of the limits' own prices. */
  private static final double GIVE_PRICE = 1e4;

  /** The gap between the programme and its dual at which it is solved. */
  private static final double SOLVED = 1e-10;

  /** A variable this near a bound that presses on it, as a share of its range, is on it. */
  private static final double ON_BOUND = 1e-6;

  private static final double TO_THE_EDGE = 0.995;

  /** Keeps the matrix definite where rounding has cancelled a pivot. */
  private static final double LEAST_PIVOT = 1e-15;

  private final double[][] curvature;
  private final double[] slopes;
  private final double[][] rows;
  private final int size;

  /** The inequalities are the limits, the upper bounds, the lower bounds, and that of the give. */
  private final double[] levels;

  /** The step, then the give. */
  private final double[] x;

  private final double[] slacks;
  private final double[] prices;
  private final double[][] factor;

  /**
   * @param step the change of each variable
   * @param prices of each limit
   * @param give by how much the limits had to give way
   */
  record Solution(double[] step, double[] prices, double give) {}

  private record Move(double[] x, double[] slacks, double[] prices) {}

  /** Each limit asks that its value plus its row times the step be at most 0. */
  QuadraticProgramme(
      double[][] curvature,
      double[] slopes,
      double[][] rows,
      double[] values,
      double[] low,
      double[] high) {
    this.curvature = curvature;
    this.slopes = slopes;
    this.rows = rows;
    size = slopes.length;
    levels = new double[rows.length + 2 * size + 1];
    x = new double[size + 1];
    for (int j = 0; j < rows.length; j++) {
      levels[j] = -values[j];
    }
    for (int i = 0; i < size; i++) {
      levels[rows.length + i] = high[i];
      levels[rows.length + size + i] = -low[i];
      x[i] = Math.clamp(0, low[i] + 0.1 * (high[i] - low[i]), high[i] - 0.1 * (high[i] - low[i]));
    }
    double[] sides = sides(x);
    double worst = 0;
    for (int j = 0; j < rows.length; j++) {
      worst = Math.max(worst, sides[j] - levels[j]);
    }
    x[size] = 2 * worst + 0.1;
    slacks = sides(x);
    Arrays.setAll(slacks, k -> levels[k] - slacks[k]);
    prices = Arrays.stream(slacks).map(slack -> 1 / slack).toArray();
    prices[prices.length - 1] = GIVE_PRICE;
    factor = new double[size + 1][size + 1];
  }

  Solution solve() {
    int count = slacks.length;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double gap = Vectors.dot(slacks, prices);
      if (gap < SOLVED * (1 + GIVE_PRICE * x[size])) {
        break;
      }
      factorise();
      Move affine = move(new double[count]);
      double length = reach(affine);
      double left = 0;
      for (int k = 0; k < count; k++) {
        left +=
            (slacks[k] + length * affine.slacks()[k]) * (prices[k] + length * affine.prices()[k]);
      }
      double target = Math.pow(left / gap, 3) * gap / count;
      double[] products = new double[count];
      Arrays.setAll(products, k -> target - affine.slacks()[k] * affine.prices()[k]);
      Move move = move(products);
      length = Math.min(1, TO_THE_EDGE * reach(move));
      if (!(length > 0) || !Arrays.stream(move.x()).allMatch(Double::isFinite)) {
        break;
      }
      Vectors.addTo(x, length, move.x());
      Vectors.addTo(slacks, length, move.slacks());
      Vectors.addTo(prices, length, move.prices());
    }
    return solution();
  }

  /** An interior point never reaches a bound, so what is held by one is put on it. */
  private Solution solution() {
    double[] step = Arrays.copyOf(x, size);
    for (int i = 0; i < size; i++) {
      int upper = rows.length + i;
      int lower = upper + size;
      double near = ON_BOUND * (levels[upper] + levels[lower]);
      step[i] = slacks[upper] < Math.min(near, prices[upper]) ? levels[upper] : step[i];
      step[i] = slacks[lower] < Math.min(near, prices[lower]) ? -levels[lower] : step[i];
    }
    double[] own = new double[rows.length];
    Arrays.setAll(own, j -> prices[j] > SOLVED ? prices[j] : 0);
    return new Solution(step, own, x[size]);
  }

  /** The left side of each inequality. */
  private double[] sides(double[] at) {
    double[] sides = new double[levels.length];
    for (int j = 0; j < rows.length; j++) {
      sides[j] = Vectors.dot(rows[j], at) - at[size];
    }
    for (int i = 0; i < size; i++) {
      sides[rows.length + i] = at[i];
      sides[rows.length + size + i] = -at[i];
    }
    sides[sides.length - 1] = -at[size];
    return sides;
  }

  /** Newton's step towards the point at which each slack times its price is as given. */
  private Move move(double[] products) {
    double[] pull = new double[slacks.length];
    Arrays.setAll(pull, k -> products[k] / slacks[k]);
    double[] change = new double[size + 1];
    change[size] = pull[pull.length - 1] - GIVE_PRICE;
    for (int i = 0; i < size; i++) {
      change[i] =
          pull[rows.length + size + i]
              - pull[rows.length + i]
              - slopes[i]
              - Vectors.dot(curvature[i], x);
    }
    for (int j = 0; j < rows.length; j++) {
      Vectors.addTo(change, -pull[j], rows[j]);
      change[size] += pull[j];
    }
    substitute(change);
    double[] slackChange = Arrays.stream(sides(change)).map(side -> -side).toArray();
    Arrays.setAll(pull, k -> pull[k] - prices[k] * (1 + slackChange[k] / slacks[k]));
    return new Move(change, slackChange, pull);
  }

  /** The longest share of a move that leaves no slack or price negative. */
  private double reach(Move move) {
    double length = 1 / TO_THE_EDGE;
    for (int k = 0; k < slacks.length; k++) {
      length = move.slacks()[k] < 0 ? Math.min(length, -slacks[k] / move.slacks()[k]) : length;
      length = move.prices()[k] < 0 ? Math.min(length, -prices[k] / move.prices()[k]) : length;
    }
    return length;
  }

  /** Cholesky's factor of the Newton matrix, in the upper triangle. */
  private void factorise() {
    for (int i = 0; i < size; i++) {
      System.arraycopy(curvature[i], 0, factor[i], 0, size);
      factor[i][i] += weight(rows.length + i) + weight(rows.length + size + i);
      factor[i][size] = 0;
    }
    factor[size][size] = weight(slacks.length - 1);
    for (int j = 0; j < rows.length; j++) {
      double[] row = Arrays.copyOf(rows[j], size + 1);
      row[size] = -1;
      for (int i = 0; i <= size; i++) {
        if (row[i] != 0) {
          addFrom(i, factor[i], weight(j) * row[i], row);
        }
      }
    }
    double[] diagonal = new double[size + 1];
    Arrays.setAll(diagonal, i -> factor[i][i]);
    for (int i = 0; i <= size; i++) {
      boolean lost = !(factor[i][i] > LEAST_PIVOT * diagonal[i]);
      double root = Math.sqrt(lost ? diagonal[i] : factor[i][i]);
      for (int k = i + 1; k <= size; k++) {
        factor[i][k] = lost ? 0 : factor[i][k] / root;
      }
      factor[i][i] = root;
      for (int k = i + 1; k <= size; k++) {
        addFrom(k, factor[k], -factor[i][k], factor[i]);
      }
    }
  }

  private void substitute(double[] right) {
    for (int i = 0; i <= size; i++) {
      right[i] /= factor[i][i];
      addFrom(i + 1, right, -right[i], factor[i]);
    }
    for (int i = size; i >= 0; i--) {
      for (int k = i + 1; k <= size; k++) {
        right[i] -= factor[i][k] * right[k];
      }
      right[i] /= factor[i][i];
    }
  }

  private double weight(int inequality) {
    return prices[inequality] / slacks[inequality];
  }

  private static void addFrom(int first, double[] sum, double times, double[] term) {
    for (int k = first; k < sum.length; k++) {
      sum[k] += times * term[k];
    }
  }
}
