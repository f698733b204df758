package org.limen.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.limen.fitting.Likelihood.Point;
import org.limen.fitting.ProfileWalk.Finish;
import org.limen.model.AnalysisException;
import org.limen.model.Progress;
import org.limen.model.Values;

/** Finds the best fit from several starts, then the interval of each unknown. */
public final class Fitter {
  private static final double CHI_SQUARED_95 = 3.841458820694124;
  private static final int SCREENED_PER_START = 24;
  private static final int MAX_ROUNDS = 4;

  /** Fits whose log-likelihoods differ by less are equally good. */
  private static final double SAME_LOSS = 0.01;

  private final FitProblem problem;
  private final Progress progress;
  private final Likelihood likelihood;
  private final int size;

  public Fitter(FitProblem problem, Progress progress) {
    this.problem = problem;
    this.progress = progress;
    likelihood = new Likelihood(problem, progress);
    size = problem.unknowns().size();
  }

  /**
   * Fits. The result depends on the seed and not on the number of cores.
   *
   * @param derived a function of the model's values, such as R0, to give an interval for as well
   */
  public Fit fit(int starts, int seed, Optional<ToDoubleFunction<Values>> derived) {
    List<Point> firsts = startingPoints(starts, seed);
    List<Descent.End> ends =
        inParallel(
            firsts.size(),
            progress.part(0.05, 0.5),
            i -> Descent.free(likelihood).from(firsts.get(i)));
    Descent.End best =
        ends.stream().min(Comparator.comparingDouble(end -> end.point().loss())).orElseThrow();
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
          inParallel(
              2 * quantities.size(),
              progress.part(0.5, 1),
              i -> walk(quantities.get(i / 2), 2 * (i % 2) - 1, top, allowed));
      // A profile can pass through a better fit than any start found.
      Optional<Point> better =
          walks.stream()
              .flatMap(walk -> walk.visits().stream().map(ProfileWalk.Visit::point))
              .filter(point -> point.loss() < top.loss() - SAME_LOSS)
              .min(Comparator.comparingDouble(Point::loss));
      if (better.isEmpty()) {
        int agreeing =
            (int) ends.stream().filter(end -> end.point().loss() < top.loss() + SAME_LOSS).count();
        return assemble(top, quantities, walks, new Fit.Search(ends.size(), agreeing));
      }
      best = Descent.free(likelihood).from(better.get());
    }
    throw new AnalysisException(
        "The search for the best fit did not converge. Estimate fewer values, narrow their bounds, or give more --starts.");
  }

  /** The model's own values, then the best of an evenly spread sample of the box. */
  private List<Point> startingPoints(int starts, int seed) {
    Well19937c random = new Well19937c(seed);
    double[] shift = IntStream.range(0, size).mapToDouble(j -> random.nextDouble()).toArray();
    SobolSequenceGenerator sobol = new SobolSequenceGenerator(size);
    List<double[]> sample =
        Stream.generate(sobol::nextVector)
            .limit((long) SCREENED_PER_START * starts)
            .map(
                point ->
                    IntStream.range(0, size).mapToDouble(j -> (point[j] + shift[j]) % 1).toArray())
            .toList();
    Optional<Point> own = likelihood.at(problem.firstGuess());
    Stream<Point> screened =
        inParallel(sample.size(), progress.part(0, 0.05), i -> likelihood.at(sample.get(i)))
            .stream()
            .flatMap(Optional::stream)
            .sorted(Comparator.comparingDouble(Point::loss));
    List<Point> points = Stream.concat(own.stream(), screened).limit(starts).toList();
    if (points.isEmpty()) {
      throw new AnalysisException(
          "The model cannot be run anywhere within the bounds. " + likelihood.failure());
    }
    if (points.stream()
        .flatMapToDouble(point -> Arrays.stream(point.means()))
        .allMatch(mean -> mean <= Likelihood.LEAST_MEAN)) {
      throw new AnalysisException(
          "The flow is 0 throughout. Start with some infection, or estimate a start value.");
    }
    return points;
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
    if (problem.errors() == ErrorModel.POISSON) {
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
    return new Fit(
        problem,
        problem.valuesAt(best.position()),
        estimates.subList(0, size),
        estimates.stream().skip(size).findFirst(),
        problem.expectedAt(best.position(), progress),
        best.scatter(),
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
    int[] all = IntStream.range(0, size).toArray();
    double[][] covariance = new double[size][];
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

  private static <T> List<T> inParallel(int count, Progress progress, IntFunction<T> task) {
    AtomicInteger done = new AtomicInteger();
    return IntStream.range(0, count)
        .parallel()
        .mapToObj(
            i -> {
              T result = task.apply(i);
              progress.report(done.incrementAndGet() / (double) count);
              return result;
            })
        .toList();
  }
}
