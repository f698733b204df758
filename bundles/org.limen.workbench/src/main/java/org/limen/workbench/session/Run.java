package org.limen.workbench.session;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.eclipse.core.runtime.ILog;
import org.limen.chart.Figure;
import org.limen.model.Progress;
import org.limen.scenario.Output;
import org.limen.scenario.Result;
import org.limen.scenario.Sink;
import org.limen.scenario.file.Job;
import org.limen.scenario.run.Failure;
import org.limen.scenario.run.Outcome;
import org.limen.scenario.run.Runner;
import org.limen.scenario.run.StepResult;
import org.limen.workbench.files.Background;

/** Carries out one order on a worker thread, and reports to the UI thread as it goes. */
final class Run implements Progress {
  private static final int REPORT_MILLIS = 200;

  /** Hears of a run on the UI thread. */
  interface Listener {
    /** Time has passed; there is a snapshot if anything new was emitted. */
    void progressed(Run run, Optional<Snapshot> partial);

    void ended(Run run, Snapshot last);
  }

  private final Order order;
  private final int delayMillis;
  private final Optional<Snapshot> earlier;
  private final List<Outcome> outcomes = new CopyOnWriteArrayList<>();
  private final long started = System.nanoTime();
  private volatile boolean cancelled;
  private volatile boolean emitted;
  private volatile double fraction;
  private volatile int finished;

  /** A run that starts after a delay, and takes over the earlier outcomes that still hold. */
  Run(Order order, Optional<Snapshot> earlier, int delayMillis) {
    this.delayMillis = delayMillis;
    this.order = order;
    this.earlier = earlier;
  }

  void start(Background background, ResultStore store, Listener listener) {
    Future<?> reports =
        background.every(
            REPORT_MILLIS,
            () -> {
              boolean news = emitted;
              emitted = false;
              Optional<Snapshot> partial = news ? Optional.of(snapshot()) : Optional.empty();
              background.onUi(() -> listener.progressed(this, partial));
            });
    background.compute(
        () -> {
          try {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(delayMillis));
            runJobs(background, store);
          } catch (CancellationException e) {
            cancelled = true;
          } finally {
            reports.cancel(false);
          }
          return snapshot();
        },
        last -> listener.ended(this, last));
  }

  Order order() {
    return order;
  }

  /** For how long it has been at work, which is negative during the delay. */
  long millis() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - started) - delayMillis;
  }

  double fraction() {
    return fraction;
  }

  void cancel() {
    cancelled = true;
  }

  @Override
  public boolean isCancelled() {
    return cancelled;
  }

  @Override
  public void report(double done) {
    fraction = done;
  }

  private void runJobs(Background background, ResultStore store) {
    for (Job job : order.jobs()) {
      checkCancelled();
      String key = order.key(job);
      Optional<Outcome> known =
          earlier
              .flatMap(snapshot -> snapshot.reusable(order, job))
              .or(() -> store.find(key).map(found -> new Outcome(job, found, Optional.empty())));
      outcomes.add(known.orElseGet(() -> new Outcome(job, new Result(), Optional.empty())));
      if (known.isEmpty()) {
        Result result = outcomes.getLast().result();
        Sink sink =
            new Sink() {
              @Override
              public void accept(Output output) {
                result.accept(output);
                emitted = true;
              }

              @Override
              public void warning(String id, String text) {
                result.warning(id, text);
                emitted = true;
              }
            };
        Progress part = Runner.share(this, finished, order.jobs().size());
        Optional<Failure> failure = order.runner().run(job, sink, part);
        failure.ifPresent(Run::logDefect);
        outcomes.set(finished, new Outcome(job, result, failure));
        if (failure.isEmpty() && !cancelled) {
          store.remember(key, result);
          if (!order.analysis().orElseThrow().quick()) {
            background.run(() -> store.keep(key, result));
          }
        }
      }
      finished = outcomes.size();
    }
  }

  private Snapshot snapshot() {
    int done = finished;
    List<Outcome> own = new ArrayList<>(outcomes);
    List<Outcome> drawn = new ArrayList<>(own);
    drawn.addAll(order.pinned());
    List<Figure> figures = List.of();
    try {
      figures = new StepResult(order.step(), order.analysis(), drawn).figures();
    } catch (RuntimeException e) {
      Failure failure = Failure.of(e);
      logDefect(failure);
      own.replaceAll(outcome -> new Outcome(outcome.job(), outcome.result(), Optional.of(failure)));
    }
    return new Snapshot(order, new StepResult(order.step(), order.analysis(), own), figures, done);
  }

  private static void logDefect(Failure failure) {
    if (failure.kind() == Failure.Kind.DEFECT) {
      ILog.of(Run.class).error(failure.message(), failure.cause());
    }
  }
}
