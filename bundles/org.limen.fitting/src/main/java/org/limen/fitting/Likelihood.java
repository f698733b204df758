package org.limen.fitting;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.expr.Expr;

/** The likelihood of positions of the unknowns, with the scatter at its best for each. */
final class Likelihood {
  /** Keeps the log-likelihood finite where the model expects no cases at all. */
  static final double LEAST_MEAN = 1e-10;

  private static final double LARGEST_MEAN = 1e100;
  private static final double DIFFERENCE_STEP = 2e-5;

  private final FitProblem problem;
  private final Progress progress;
  private final Incidence.Slopes slopes;
  private final int[] reported;
  private final double[] counts;
  private final AtomicReference<String> failure = new AtomicReference<>("");

  /**
   * One evaluation.
   *
   * @param means the expected counts of the reported periods
   * @param loss the negative log-likelihood
   */
  record Point(double[] position, double[] means, double scatter, double loss) {}

  /** The loss near a point, to second order with Fisher's information for the curvature. */
  record Slope(double[] gradient, double[][] information) {}

  Likelihood(FitProblem problem, Progress progress) {
    this.problem = problem;
    this.progress = progress;
    Model model = problem.values().model();
    List<Expr> estimated =
        problem.unknowns().stream()
            .flatMap(each -> each.factor().stream())
            .map(each -> each.reference(model))
            .toList();
    slopes = problem.incidence().slopesBy(problem.values(), estimated);
    reported =
        IntStream.range(0, problem.counts().length)
            .filter(i -> !Double.isNaN(problem.counts()[i]))
            .toArray();
    counts = Arrays.stream(reported).mapToDouble(i -> problem.counts()[i]).toArray();
  }

  int observations() {
    return counts.length;
  }

  /** Why the model could not be run, the first time that it could not. */
  String failure() {
    return failure.get();
  }

  /** Nothing where the model cannot be run. */
  Optional<Point> at(double[] position) {
    return means(position)
        .map(
            means -> {
              double scatter = problem.errors().bestScatter(counts, means);
              return new Point(
                  position, means, scatter, problem.errors().loss(counts, means, scatter));
            })
        .filter(point -> Double.isFinite(point.loss()));
  }

  private Optional<double[]> means(double[] position) {
    progress.checkCancelled();
    try {
      double[] expected = problem.expectedAt(position, progress);
      return Optional.of(
              Arrays.stream(reported).mapToDouble(i -> expected[i] + LEAST_MEAN).toArray())
          .filter(means -> Arrays.stream(means).allMatch(mean -> mean < LARGEST_MEAN));
    } catch (AnalysisException | InputException e) {
      failure.compareAndSet("", e.getMessage());
      return Optional.empty();
    }
  }

  /** The slope in every direction but the one that is held, which may be -1 for none. */
  Slope slope(Point point, int held) {
    int size = point.position().length;
    double[][] change = changes(point);
    if (held >= 0) {
      Arrays.fill(change[held], 0);
    }
    Slope slope = new Slope(new double[size], new double[size][size]);
    for (int i = 0; i < counts.length; i++) {
      double weight = 1 / problem.errors().variance(point.means()[i], point.scatter());
      for (int j = 0; j < size; j++) {
        slope.gradient()[j] += weight * (point.means()[i] - counts[i]) * change[j][i];
        for (int k = 0; k < size; k++) {
          slope.information()[j][k] += weight * change[j][i] * change[k][i];
        }
      }
    }
    return slope;
  }

  /** The derivative of each mean by each position: exact, or by differences where that fails. */
  private double[][] changes(Point point) {
    double[] position = point.position();
    double share = problem.shareAt(position);
    double[][] change = new double[position.length][];
    try {
      Iterator<double[]> flows =
          List.of(slopes.at(problem.valuesAt(position), progress)).iterator();
      for (int j = 0; j < position.length; j++) {
        Unknown unknown = problem.unknowns().get(j);
        double stretch = unknown.slopeAt(position[j]);
        if (unknown.factor().isPresent()) {
          double[] flow = flows.next();
          change[j] = Arrays.stream(reported).mapToDouble(i -> share * flow[i] * stretch).toArray();
        } else {
          change[j] =
              share > 0
                  ? Arrays.stream(point.means())
                      .map(mean -> (mean - LEAST_MEAN) / share * stretch)
                      .toArray()
                  : derivative(this::means, position, point.means(), j);
        }
      }
    } catch (AnalysisException noDerivative) {
      Arrays.setAll(change, j -> derivative(this::means, position, point.means(), j));
    }
    return change;
  }

  /** A central difference, or a one-sided one at a bound or beside where the function fails. */
  static double[] derivative(
      Function<double[], Optional<double[]>> function,
      double[] position,
      double[] here,
      int direction) {
    double[][] sides = {here, here};
    double[] at = {position[direction], position[direction]};
    for (int side = 0; side < 2; side++) {
      double[] moved = position.clone();
      moved[direction] = Math.clamp(position[direction] + (2 * side - 1) * DIFFERENCE_STEP, 0, 1);
      Optional<double[]> there =
          moved[direction] == position[direction] ? Optional.empty() : function.apply(moved);
      if (there.isPresent()) {
        sides[side] = there.get();
        at[side] = moved[direction];
      }
    }
    double[] derivative = new double[here.length];
    Arrays.setAll(
        derivative, i -> at[1] == at[0] ? 0 : (sides[1][i] - sides[0][i]) / (at[1] - at[0]));
    return derivative;
  }
}
