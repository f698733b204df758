package org.limen.ensemble;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.limen.ensemble.design.Design;
import org.limen.ensemble.output.Evaluation;
import org.limen.ensemble.output.RunEvaluator;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.model.Values;

/**
 * Evaluates a design in chunks on several threads, and hands the results over in the design's order
 * on the caller's thread. Only a few chunks exist at a time, so memory does not grow with the
 * number of runs; and a run's result depends on nothing but its point.
 */
public final class Ensemble {
  private static final int FIRST_CHUNK = 4;
  private static final int LARGEST_CHUNK = 2048;
  private static final int NUMBERS_PER_CHUNK = 100_000;

  /** Chunks grow until they take about this long: enough to fill SIMD lanes, and still lively. */
  private static final long CHUNK_NANOS = 200_000_000;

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

  private record Chunk(double[][] points, List<Evaluation> results, long nanos) {}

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
    ThreadLocal<RunEvaluator> workers = ThreadLocal.withInitial(prepared);
    AtomicBoolean abandoned = new AtomicBoolean();
    Progress inner = () -> abandoned.get() || progress.isCancelled();
    int width = own.size() + base.model().parameters().size() + base.model().states().size();
    long share = Math.ceilDiv(to - from, threads == 1 ? 1 : 8L * threads);
    int largest = Math.clamp(Math.min(share, NUMBERS_PER_CHUNK / width), 1, LARGEST_CHUNK);
    Design.Points points = design.from(from);
    Deque<Future<Chunk>> pending = new ArrayDeque<>();
    Thread.Builder builder = Thread.ofPlatform().daemon().name("ensemble-", 1);
    try (ExecutorService pool = Executors.newFixedThreadPool(threads, builder.factory())) {
      try {
        int size = Math.min(FIRST_CHUNK, largest);
        for (long sent = from, done = from; done < to; ) {
          while (sent < to && pending.size() < (threads == 1 ? 1 : 3 * threads)) {
            double[][] next = read(points, (int) Math.min(size, to - sent));
            sent += next.length;
            pending.add(
                threads == 1
                    ? runHere(new FutureTask<>(() -> evaluate(next, own, inner)))
                    : pool.submit(() -> evaluate(next, workers.get(), inner)));
          }
          Chunk chunk = await(pending.remove());
          for (int i = 0; i < chunk.points().length; i++) {
            listener.accept(done++, chunk.points()[i], chunk.results().get(i));
          }
          size = Math.min(nextSize(size, chunk), largest);
          progress.checkCancelled();
          progress.report((double) (done - from) / (to - from));
        }
      } finally {
        abandoned.set(true);
      }
    }
  }

  /** Only a very slow chunk shrinks: small ones would keep code that is still warming up slow. */
  private static int nextSize(int size, Chunk last) {
    long fitting = CHUNK_NANOS * last.points().length / Math.max(1, last.nanos());
    return Math.clamp(fitting, last.nanos() > 10 * CHUNK_NANOS ? 1 : size, 4 * size);
  }

  private double[][] read(Design.Points points, int count) {
    double[][] chunk = new double[count][parameterColumns.length + startColumns.length];
    for (double[] point : chunk) {
      points.next(point);
    }
    return chunk;
  }

  private Chunk evaluate(double[][] points, RunEvaluator evaluator, Progress progress) {
    long began = System.nanoTime();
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
    List<Evaluation> results = new ArrayList<>(points.length);
    for (Evaluation refusal : refused) {
      results.add(refusal == null ? evaluated.next() : refusal);
    }
    return new Chunk(points, results, System.nanoTime() - began);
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

  private static Future<Chunk> runHere(FutureTask<Chunk> task) {
    task.run();
    return task;
  }

  private static Chunk await(Future<Chunk> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) e.getCause();
    }
  }
}
