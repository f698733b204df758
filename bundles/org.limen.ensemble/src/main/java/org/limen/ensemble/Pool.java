package org.limen.ensemble;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.limen.model.Progress;

/**
 * Does numbered pieces of work in chunks on several threads, and hands the results over in order on
 * the caller's thread. Only a few chunks exist at a time, so memory does not grow with the number
 * of pieces. With one thread, the caller's does the work.
 *
 * @param <W> what each thread works with
 * @param <R> the result of one piece
 */
public final class Pool<W, R> {
  private static final int FIRST_CHUNK = 4;
  private static final int LARGEST_CHUNK = 2048;
  private static final int NUMBERS_PER_CHUNK = 100_000;

  /** Chunks grow until they take about this long: enough to fill SIMD lanes, and still lively. */
  private static final long CHUNK_NANOS = 200_000_000;

  private final int threads;
  private final long width;
  private final Supplier<W> workers;
  private final Chunks<W, R> chunks;

  /** Prepares chunks, in order and on the caller's thread. */
  @FunctionalInterface
  public interface Chunks<W, R> {
    /** The work of so many pieces from the first on, which gives a result for each. */
    BiFunction<W, Progress, List<R>> prepare(long first, int count);
  }

  /** One piece of work that needs only its number. */
  @FunctionalInterface
  public interface Piece<W, R> {
    R make(W worker, long number, Progress progress);
  }

  private record Done<R>(List<R> results, long nanos) {}

  /**
   * @param width about how many numbers one piece holds
   */
  public Pool(int threads, long width, Supplier<W> workers, Chunks<W, R> chunks) {
    this.threads = threads;
    this.width = Math.max(1, width);
    this.workers = workers;
    this.chunks = chunks;
  }

  /** A pool for pieces that gain nothing from being done together. */
  public static <W, R> Pool<W, R> ofPieces(
      int threads, long width, Supplier<W> workers, Piece<W, R> piece) {
    return new Pool<>(
        threads,
        width,
        workers,
        (first, count) ->
            (worker, progress) ->
                LongStream.range(first, first + count)
                    .mapToObj(number -> piece.make(worker, number, progress))
                    .toList());
  }

  /** The result of a task for each number from 0 up to a count. */
  public static <R> List<R> map(int threads, int count, IntFunction<R> task, Progress progress) {
    List<R> results = new ArrayList<>(count);
    Pool.<IntFunction<R>, R>ofPieces(
            threads, 1, () -> task, (own, number, inner) -> own.apply((int) number))
        .run(0, count, (result, number) -> results.add(result), progress);
    return results;
  }

  /** Does the pieces from one number up to, but not including, another. */
  public void run(long from, long to, ObjLongConsumer<R> listener, Progress progress) {
    ThreadLocal<W> own = ThreadLocal.withInitial(workers);
    AtomicBoolean abandoned = new AtomicBoolean();
    Progress inner = () -> abandoned.get() || progress.isCancelled();
    long share = Math.ceilDiv(to - from, threads == 1 ? 1 : 8L * threads);
    int largest = Math.clamp(Math.min(share, NUMBERS_PER_CHUNK / width), 1, LARGEST_CHUNK);
    Deque<Future<Done<R>>> pending = new ArrayDeque<>();
    Thread.Builder builder = Thread.ofPlatform().daemon().name("ensemble-", 1);
    try (ExecutorService pool = Executors.newFixedThreadPool(threads, builder.factory())) {
      Executor executor = threads == 1 ? Runnable::run : pool;
      try {
        int size = Math.min(FIRST_CHUNK, largest);
        for (long sent = from, done = from; done < to; ) {
          while (sent < to && pending.size() < (threads == 1 ? 1 : 3 * threads)) {
            int count = (int) Math.min(size, to - sent);
            BiFunction<W, Progress, List<R>> work = chunks.prepare(sent, count);
            sent += count;
            FutureTask<Done<R>> task = new FutureTask<>(() -> timed(work, own.get(), inner));
            pending.add(task);
            executor.execute(task);
          }
          Done<R> chunk = await(pending.remove());
          for (R result : chunk.results()) {
            listener.accept(result, done++);
          }
          size = Math.min(nextSize(size, chunk), largest);
          progress.checkCancelled();
          progress.report((double) (done - from) / (to - from));
        }
      } finally {
        abandoned.set(true);
        own.remove();
      }
    }
  }

  private Done<R> timed(BiFunction<W, Progress, List<R>> work, W worker, Progress progress) {
    long began = System.nanoTime();
    return new Done<>(work.apply(worker, progress), System.nanoTime() - began);
  }

  /** Only a very slow chunk shrinks: small ones would keep code that is still warming up slow. */
  private int nextSize(int size, Done<R> last) {
    long fitting = CHUNK_NANOS * last.results().size() / Math.max(1, last.nanos());
    return Math.clamp(fitting, last.nanos() > 10 * CHUNK_NANOS ? 1 : size, 4 * size);
  }

  private Done<R> await(Future<Done<R>> future) {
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
