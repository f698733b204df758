package org.limen.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.limen.ensemble.Pool;
import org.limen.model.AnalysisException;
import org.limen.model.Progress;

/** Searches a fit's bounds from many points. The result depends on the seed, not on the threads. */
final class Optima {
  /** Fits whose log-likelihoods differ by less are equally good. */
  static final double SAME_LOSS = 0.01;

  private static final int SCREENED_PER_START = 24;

  /** While the best is in doubt, the starts are doubled, up to so many times. */
  private static final int MOST_DOUBLINGS = 2;

  /** The shares of the counts that a growing fit takes in, one after another. */
  private static final double[] STAGES = {0.12, 0.25, 0.4, 0.6, 0.8};

  private final FitProblem problem;
  private final Likelihood likelihood;
  private final Descent descent;
  private final int threads;

  Optima(FitProblem problem, Likelihood likelihood, Descent.Penalty penalty, int threads) {
    this.problem = problem;
    this.likelihood = likelihood;
    this.threads = threads;
    descent = new Descent(likelihood, -1, penalty);
  }

  /** Where each search ended, the best first. */
  List<Descent.End> find(int starts, int seed, Progress progress) {
    Well19937c random = new Well19937c(seed);
    int size = problem.unknowns().size();
    double[] shift = IntStream.range(0, size).mapToDouble(j -> random.nextDouble()).toArray();
    SobolSequenceGenerator sobol = new SobolSequenceGenerator(size);
    Supplier<double[]> spread =
        () -> {
          double[] point = sobol.nextVector();
          return IntStream.range(0, size)
              .mapToDouble(
                  j -> problem.unknowns().get(j).isStep() ? 0.5 : (point[j] + shift[j]) % 1)
              .toArray();
        };
    List<Likelihood.Point> firsts =
        Stream.concat(
                likelihood
                    .at(problem.firstGuess())
                    .filter(own -> Double.isFinite(descent.objective(own)))
                    .stream(),
                screened(likelihood, spread, starts, progress.part(0, 0.05)))
            .limit(starts)
            .toList();
    requireUsable(firsts);
    List<Descent.End> ends =
        new ArrayList<>(
            Pool.map(
                threads,
                firsts.size(),
                i -> descent.from(firsts.get(i)),
                progress.part(0.05, 0.4)));
    for (int round = 0; starts > 1 && round <= MOST_DOUBLINGS && isInDoubt(ends); round++) {
      ends.addAll(
          grown(spread, starts << round, progress.part(0.4 + 0.2 * round, 0.6 + 0.2 * round)));
    }
    ends.sort(Comparator.comparingDouble(end -> descent.objective(end.point())));
    return ends;
  }

  /** Where searches end at many different fits, the best of a few may well not be the best. */
  private boolean isInDoubt(List<Descent.End> ends) {
    double best =
        ends.stream().mapToDouble(end -> descent.objective(end.point())).min().orElseThrow();
    long agreeing =
        ends.stream().filter(end -> descent.objective(end.point()) < best + SAME_LOSS).count();
    return 2 * agreeing <= ends.size() && agreeing < 3;
  }

  /**
   * Fits the first counts, and then ever more. Over several epidemics a wrong start is out of step
   * with all the later ones, and nothing draws it back; over the first it cannot be far out.
   */
  private List<Descent.End> grown(Supplier<double[]> spread, int starts, Progress progress) {
    List<Likelihood> stages =
        DoubleStream.of(STAGES)
            .mapToObj(likelihood::ofFirst)
            .filter(stage -> stage.observations() > problem.unknowns().size())
            .toList();
    List<Likelihood.Point> firsts =
        screened(
                stages.isEmpty() ? likelihood : stages.getFirst(),
                spread,
                starts,
                progress.silent())
            .limit(starts)
            .toList();
    return Pool.map(
            threads,
            firsts.size(),
            i -> {
              double[] position = firsts.get(i).position();
              for (Likelihood stage : stages) {
                position =
                    stage
                        .at(position)
                        .map(
                            point ->
                                new Descent(stage, -1, descent.penalty())
                                    .roughlyFrom(point)
                                    .position())
                        .orElse(position);
              }
              return likelihood.at(position).map(descent::from);
            },
            progress)
        .stream()
        .flatMap(Optional::stream)
        .toList();
  }

  /** An evenly spread sample of the box, the best first. */
  private Stream<Likelihood.Point> screened(
      Likelihood of, Supplier<double[]> spread, int starts, Progress progress) {
    List<double[]> sample =
        Stream.generate(spread).limit((long) SCREENED_PER_START * starts).toList();
    return Pool.map(threads, sample.size(), i -> of.at(sample.get(i)), progress).stream()
        .flatMap(Optional::stream)
        .sorted(Comparator.comparingDouble(descent::objective));
  }

  private void requireUsable(List<Likelihood.Point> points) {
    if (points.isEmpty()) {
      throw new AnalysisException(
          "The model cannot be run anywhere within the bounds. " + likelihood.failure());
    }
    if (points.stream()
        .flatMapToDouble(point -> Arrays.stream(point.means()))
        .allMatch(mean -> Math.abs(mean) <= Likelihood.LEAST_MEAN)) {
      throw new AnalysisException(
          "The flow is 0 throughout. Start with some infection, or estimate a start value.");
    }
  }
}
