package org.limen.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.limen.ensemble.Pool;
import org.limen.fitting.Likelihood.Point;
import org.limen.fitting.ProfileWalk.Finish;
import org.limen.model.AnalysisException;
import org.limen.model.Progress;
import org.limen.model.Values;

/** Finds the best fit from several starts, then the interval of each unknown. */
public final class Fitter {
  private static final double CHI_SQUARED_95 = 3.841458820694124;
  private static final int MAX_ROUNDS = 4;

  private final FitProblem problem;
  private final Progress progress;
  private final Likelihood likelihood;
  private final int threads;

  /**
   * The number of unknowns that get an interval. The steps of a random walk, which come last, do
   * not.
   */
  private final int size;

  public Fitter(FitProblem problem, Progress progress) {
    this(problem, Runtime.getRuntime().availableProcessors(), progress);
  }

  public Fitter(FitProblem problem, int threads, Progress progress) {
    this.threads = threads;
    this.problem = problem;
    this.progress = progress;
    likelihood = new Likelihood(problem, progress);
    size = (int) problem.unknowns().stream().filter(unknown -> !unknown.isStep()).count();
  }

  /**
   * Fits. The result depends on the seed and not on the number of cores.
   *
   * @param derived a function of the model's values, such as R0, to give an interval for as well
   */
  public Fit fit(int starts, int seed, Optional<ToDoubleFunction<Values>> derived) {
    List<Descent.End> ends =
        new Optima(problem, likelihood, Descent.Penalty.NONE, threads)
            .find(starts, seed, progress.part(0, 0.5));
    Descent.End best = ends.getFirst();
    for (int round = 0; round < MAX_ROUNDS; round++) {
      Point top = best.point();
      if (!best.converged()) {
        best = Descent.free(likelihood).from(top);
        continue;
      }
      List<Quantity> quantities = quantities(derived, top);
      List<Point> allowed =
          Stream.concat(
                  Stream.of(top),
                  ends.stream().map(Descent.End::point).filter(p -> isRival(p, top)))
              .toList();
      List<Finish> walks =
          Pool.map(
              threads,
              2 * quantities.size(),
              i -> walk(quantities.get(i / 2), 2 * (i % 2) - 1, top, allowed),
              progress.part(0.5, 1));
      // A profile can pass through a better fit than any start found.
      Optional<Point> better =
          walks.stream()
              .flatMap(walk -> walk.visits().stream().map(ProfileWalk.Visit::point))
              .filter(point -> point.loss() < top.loss() - Optima.SAME_LOSS)
              .min(Comparator.comparingDouble(Point::loss));
      if (better.isEmpty()) {
        int agreeing =
            (int)
                ends.stream()
                    .filter(end -> end.point().loss() < top.loss() + Optima.SAME_LOSS)
                    .count();
        return assemble(top, quantities, walks, new Fit.Search(ends.size(), agreeing));
      }
      best = Descent.free(likelihood).from(better.get());
    }
    throw new AnalysisException(
        "The search for the best fit did not converge. Estimate fewer values, narrow their bounds, or give more --starts.");
  }

  private List<Quantity> quantities(Optional<ToDoubleFunction<Values>> derived, Point best) {
    List<Quantity> quantities = new ArrayList<>();
    IntStream.range(0, size)
        .forEach(j -> quantities.add(new Quantity.Own(problem.unknowns().get(j), j)));
    derived
        .map(function -> new Quantity.Derived(problem, function))
        .filter(quantity -> Double.isFinite(quantity.coordinate(best.position())))
        .ifPresent(quantities::add);
    return quantities;
  }

  /** Another optimum that the counts do not rule out, which the intervals must then take in. */
  private boolean isRival(Point point, Point best) {
    return 2 * (point.loss() - best.loss()) < cutOff();
  }

  private Finish walk(Quantity quantity, int side, Point best, List<Point> allowed) {
    Point outermost =
        allowed.stream()
            .filter(point -> Double.isFinite(quantity.coordinate(point.position())))
            .max(Comparator.comparingDouble(point -> side * quantity.coordinate(point.position())))
            .orElseThrow();
    return new ProfileWalk(likelihood, quantity, best, cutOff(), side).from(outermost);
  }

  /**
   * Where the scatter is estimated, the cut-off that is exact for a linear model with normal
   * errors.
   */
  private double cutOff() {
    if (problem.blocks().stream().allMatch(block -> block.errors() == ErrorModel.POISSON)) {
      return CHI_SQUARED_95;
    }
    int freedom = likelihood.observations() - size;
    double t = new TDistribution(null, freedom).inverseCumulativeProbability(0.975);
    return likelihood.observations() * Math.log1p(t * t / freedom);
  }

  private Fit assemble(
      Point best, List<Quantity> quantities, List<Finish> walks, Fit.Search search) {
    List<Estimate> estimates =
        IntStream.range(0, quantities.size())
            .mapToObj(j -> estimate(quantities.get(j), j, best, walks.subList(2 * j, 2 * j + 2)))
            .toList();
    double[] numbers = problem.numbersAt(best.position());
    return new Fit(
        new FittedCurve(problem, problem.expectedWith(numbers, progress), best.scatter()),
        numbers,
        estimates.subList(0, size),
        estimates.stream().skip(size).findFirst(),
        -best.loss(),
        cutOff(),
        correlation(best),
        search);
  }

  private Estimate estimate(Quantity quantity, int index, Point best, List<Finish> sides) {
    double value = quantity.value(quantity.coordinate(best.position()));
    Stream<Estimate.Sample> visited =
        sides.stream()
            .flatMap(side -> side.visits().stream())
            .map(
                visit ->
                    new Estimate.Sample(
                        quantity.value(visit.reached()), visit.root() * visit.root()));
    List<Estimate.Sample> profile =
        Stream.concat(Stream.of(new Estimate.Sample(value, 0)), visited)
            .sorted(Comparator.comparingDouble(Estimate.Sample::value))
            .toList();
    return new Estimate(
        value,
        end(quantity, index, sides.getFirst()),
        end(quantity, index, sides.getLast()),
        profile);
  }

  private Estimate.End end(Quantity quantity, int index, Finish finish) {
    double[] position = finish.visit().point().position();
    List<String> leansOn =
        IntStream.range(0, size)
            .filter(j -> j != index && (position[j] <= 0 || position[j] >= 1))
            .mapToObj(j -> problem.unknowns().get(j).label())
            .toList();
    return new Estimate.End(quantity.value(finish.visit().reached()), finish.limit(), leansOn);
  }

  private double[][] correlation(Point best) {
    double[][] information = likelihood.slope(best, -1).information();
    int[] all = IntStream.range(0, information.length).toArray();
    double[][] covariance = new double[all.length][];
    Arrays.setAll(
        covariance,
        j ->
            Descent.solve(
                information,
                Arrays.stream(all).mapToDouble(k -> k == j ? 1 : 0).toArray(),
                all,
                1));
    double[][] correlation = new double[size][];
    Arrays.setAll(
        correlation,
        j ->
            Arrays.stream(all)
                .mapToDouble(k -> covariance[j][k] / Math.sqrt(covariance[j][j] * covariance[k][k]))
                .toArray());
    return correlation;
  }
}
