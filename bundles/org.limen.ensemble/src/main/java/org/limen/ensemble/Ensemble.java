package org.limen.ensemble;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.limen.ensemble.design.Design;
import org.limen.ensemble.output.Evaluation;
import org.limen.ensemble.output.RunEvaluator;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.model.Values;

/**
 * Evaluates a design in a {@link Pool}, and hands the results over in the design's order on the
 * caller's thread. A run's result depends on nothing but its point.
 */
public final class Ensemble {
  private final Values base;
  private final Design design;
  private final int threads;
  private final int[] parameterColumns;
  private final int[] parameterIndices;
  private final int[] startColumns;
  private final int[] startIndices;

  /** Takes each run's result. */
  @FunctionalInterface
  public interface Listener {
    /** Takes a run's position in the design, its value of each factor, and its outputs. */
    void accept(long run, double[] point, Evaluation outputs);
  }

  private record Evaluated(double[] point, Evaluation outputs) {}

  /** The design's factors change the base values. With one thread, the caller's does the work. */
  public Ensemble(Values base, Design design, int threads) {
    this.base = base;
    this.design = design;
    this.threads = threads;
    List<Factor> factors = design.factors();
    parameterColumns =
        IntStream.range(0, factors.size()).filter(j -> !factors.get(j).isStart()).toArray();
    startColumns =
        IntStream.range(0, factors.size()).filter(j -> factors.get(j).isStart()).toArray();
    parameterIndices = IntStream.of(parameterColumns).map(j -> factors.get(j).index()).toArray();
    startIndices = IntStream.of(startColumns).map(j -> factors.get(j).index()).toArray();
  }

  /** Makes every run, with an evaluator for each thread. */
  public void run(Supplier<RunEvaluator> evaluators, Listener listener, Progress progress) {
    run(0, design.size(), evaluators, listener, progress);
  }

  /** Makes the runs from one position up to, but not including, another. */
  public void run(
      long from, long to, Supplier<RunEvaluator> evaluators, Listener listener, Progress progress) {
    Supplier<RunEvaluator> prepared =
        () -> {
          RunEvaluator evaluator = evaluators.get();
          evaluator.expect(to - from);
          return evaluator;
        };
    RunEvaluator own = prepared.get();
    long width = own.size() + base.model().parameters().size() + base.model().states().size();
    Design.Points points = design.from(from);
    Pool.Chunks<RunEvaluator, Evaluated> chunks =
        (first, count) -> {
          double[][] next = read(points, count);
          return (evaluator, inner) -> evaluate(next, evaluator, inner);
        };
    new Pool<>(threads, width, threads == 1 ? () -> own : prepared, chunks)
        .run(from, to, (each, run) -> listener.accept(run, each.point(), each.outputs()), progress);
  }

  private double[][] read(Design.Points points, int count) {
    double[][] chunk = new double[count][parameterColumns.length + startColumns.length];
    for (double[] point : chunk) {
      points.next(point);
    }
    return chunk;
  }

  private List<Evaluated> evaluate(double[][] points, RunEvaluator evaluator, Progress progress) {
    List<Values> sound = new ArrayList<>(points.length);
    Evaluation[] refused = new Evaluation[points.length];
    for (int i = 0; i < points.length; i++) {
      try {
        sound.add(valuesAt(points[i]));
      } catch (InputException e) {
        refused[i] = Evaluation.failed(evaluator.size(), e.getMessage());
      }
    }
    Iterator<Evaluation> evaluated = evaluator.evaluateAll(sound, progress).iterator();
    List<Evaluated> results = new ArrayList<>(points.length);
    for (int i = 0; i < points.length; i++) {
      results.add(new Evaluated(points[i], refused[i] == null ? evaluated.next() : refused[i]));
    }
    return results;
  }

  private Values valuesAt(double[] point) {
    return base.withNumbers(
        parameterIndices, pick(point, parameterColumns), startIndices, pick(point, startColumns));
  }

  private static double[] pick(double[] point, int[] columns) {
    double[] picked = new double[columns.length];
    for (int j = 0; j < columns.length; j++) {
      picked[j] = point[columns[j]];
    }
    return picked;
  }
}
