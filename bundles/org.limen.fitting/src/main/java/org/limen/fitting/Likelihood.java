package org.limen.fitting;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.limen.ensemble.Distribution;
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
  private final Predictions.Slopes slopes;
  private final List<FitProblem.Block> blocks;

  /** The observations of one block after another, and where each block begins among them. */
  private final int[] reported;

  private final int[] firsts;
  private final double[] counts;
  private final AtomicReference<String> failure = new AtomicReference<>("");

  /**
   * One evaluation.
   *
   * @param means the expected counts of the reported periods
   * @param scatter of each block
   * @param loss the negative log-likelihood, with the priors of any steps
   */
  record Point(double[] position, double[] means, double[] scatter, double loss) {}

  /** The loss near a point, to second order with Fisher's information for the curvature. */
  record Slope(double[] gradient, double[][] information) {}

  Likelihood(FitProblem problem, Progress progress) {
    this(problem, problem.blocks(), progress);
  }

  private Likelihood(FitProblem problem, List<FitProblem.Block> blocks, Progress progress) {
    this.problem = problem;
    this.progress = progress;
    Model model = problem.values().model();
    List<Expr> estimated =
        problem.unknowns().stream()
            .flatMap(each -> each.factor().stream())
            .map(each -> each.reference(model))
            .toList();
    slopes = problem.predictions().slopesBy(problem.values(), estimated);
    this.blocks = blocks;
    reported = blocks.stream().flatMapToInt(block -> IntStream.of(block.observations())).toArray();
    firsts = new int[blocks.size() + 1];
    IntStream.range(0, blocks.size())
        .forEach(b -> firsts[b + 1] = firsts[b] + blocks.get(b).observations().length);
    counts = Arrays.stream(reported).mapToDouble(i -> problem.counts()[i]).toArray();
  }

  /** The likelihood of this first share of each series. */
  Likelihood ofFirst(double share) {
    Predictions predictions = problem.predictions();
    BitSet early = new BitSet();
    for (int k = 0; k < predictions.series().size(); k++) {
      early.set(
          predictions.first(k),
          predictions.first(k) + (int) Math.ceil(share * predictions.series().get(k).size()));
    }
    return new Likelihood(
        problem,
        blocks.stream()
            .map(
                block ->
                    new FitProblem.Block(
                        IntStream.of(block.observations()).filter(early::get).toArray(),
                        block.errors()))
            .filter(block -> block.observations().length > 0)
            .toList(),
        progress);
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
              double[] scatter = new double[blocks.size()];
              Arrays.setAll(
                  scatter,
                  b -> blocks.get(b).errors().bestScatter(part(counts, b), part(means, b)));
              double[] numbers = problem.numbersAt(position);
              double steps =
                  steps()
                      .mapToDouble(j -> -problem.unknowns().get(j).prior().logDensity(numbers[j]))
                      .sum();
              return new Point(position, means, scatter, misfit(means, scatter) + steps);
            })
        .filter(point -> Double.isFinite(point.loss()));
  }

  /**
   * The negative log-likelihood alone, at given scatters; infinite where the model cannot be run.
   */
  double loss(double[] numbers, double[] scatter) {
    return meansWith(numbers)
        .map(means -> misfit(means, scatter))
        .filter(Double::isFinite)
        .orElse(Double.POSITIVE_INFINITY);
  }

  private double misfit(double[] means, double[] scatter) {
    double loss = 0;
    for (int b = 0; b < scatter.length; b++) {
      loss += blocks.get(b).errors().loss(part(counts, b), part(means, b), scatter[b]);
    }
    return loss;
  }

  private double[] part(double[] all, int block) {
    return Arrays.copyOfRange(all, firsts[block], firsts[block + 1]);
  }

  private IntStream steps() {
    return IntStream.range(0, problem.unknowns().size())
        .filter(j -> problem.unknowns().get(j).isStep());
  }

  private Optional<double[]> means(double[] position) {
    return meansWith(problem.numbersAt(position));
  }

  private Optional<double[]> meansWith(double[] numbers) {
    progress.checkCancelled();
    try {
      double[] expected = problem.expectedWith(numbers, progress);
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
    for (int j : steps().toArray()) {
      Unknown step = problem.unknowns().get(j);
      double deviation = ((Distribution.Normal) step.prior()).deviation();
      double stretch = step.slopeAt(point.position()[j]) / deviation;
      slope.gradient()[j] = step.valueAt(point.position()[j]) / deviation * stretch;
      slope.information()[j][j] = stretch * stretch;
    }
    for (int i = 0, block = 0; i < counts.length; i++) {
      while (i >= firsts[block + 1]) {
        block++;
      }
      double weight =
          1 / blocks.get(block).errors().variance(point.means()[i], point.scatter()[block]);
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
    double[] numbers = problem.numbersAt(position);
    double share = problem.shareWith(numbers);
    IntPredicate isFlow = problem.predictions()::isFlow;
    double[][] change = new double[position.length][];
    try {
      Iterator<double[]> flows =
          List.of(slopes.at(problem.valuesWith(numbers), progress)).iterator();
      for (int j = 0; j < position.length; j++) {
        Unknown unknown = problem.unknowns().get(j);
        double stretch = unknown.slopeAt(position[j]);
        if (unknown.factor().isPresent()) {
          double[] flow = flows.next();
          change[j] =
              Arrays.stream(reported)
                  .mapToDouble(i -> (isFlow.test(i) ? share : 1) * flow[i] * stretch)
                  .toArray();
        } else {
          change[j] =
              share > 0
                  ? IntStream.range(0, reported.length)
                      .mapToDouble(
                          i ->
                              isFlow.test(reported[i])
                                  ? (point.means()[i] - LEAST_MEAN) / share * stretch
                                  : 0)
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
