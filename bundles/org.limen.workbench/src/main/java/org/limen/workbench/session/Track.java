package org.limen.workbench.session;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.limen.scenario.Analysis;
import org.limen.scenario.file.Job;
import org.limen.scenario.file.Step;
import org.limen.scenario.run.StepResult;
import org.limen.workbench.files.Background;

/**
 * One analysis of a session through time: what is asked of it now, the run under way, and the last
 * result. The last result stays on show until a newer one is there, so nothing flickers.
 */
public final class Track {
  /** A run this young may finish though it is overtaken, so that a drag shows results. */
  private static final int PATIENCE_MILLIS = 150;

  /** For this long an overtaken result still counts, and a run shows no progress. */
  private static final int GRACE_MILLIS = 350;

  /**
   * An analysis that has outlasted the patience this often in a row waits for the slider to rest,
   * so that it leaves the cores to the quicker ones.
   */
  private static final int SLOW_RUNS = 2;

  private static final int REST_MILLIS = 200;

  /** How the result on show stands to the scenario. */
  public enum Status {
    CURRENT,
    RUNNING,
    /** The scenario has changed since. */
    STALE,
    NOT_RUN,
    /** The user stopped the run, and what it had given is on show. */
    STOPPED
  }

  private final Background background;
  private final ResultStore store;
  private final Runnable changed;
  private final Run.Listener listener = new RunListener();
  private Order wanted;
  private boolean blocked;
  private boolean watched;
  private int slowRuns;
  private Optional<Order> stopped = Optional.empty();
  private Optional<Run> running = Optional.empty();
  private Optional<Snapshot> shown = Optional.empty();
  private long freshAt = System.nanoTime();

  Track(Order first, Background background, ResultStore store, Runnable changed) {
    this.store = store;
    wanted = first;
    this.background = background;
    this.changed = changed;
  }

  public Step step() {
    return wanted.step();
  }

  public Optional<Analysis> analysis() {
    return wanted.analysis();
  }

  public String title() {
    return new StepResult(step(), analysis(), List.of()).title();
  }

  /** The jobs for the scenario as it stands, its own values first. */
  public List<Job> jobs() {
    return wanted.jobs();
  }

  public Optional<Snapshot> shown() {
    return shown;
  }

  public Status status() {
    if (running.isPresent()) {
      return Status.RUNNING;
    }
    if (!blocked && isUpToDate()) {
      return Status.CURRENT;
    }
    if (!blocked && stopped.equals(Optional.of(wanted))) {
      return Status.STOPPED;
    }
    return shown.isPresent() ? Status.STALE : Status.NOT_RUN;
  }

  /** Whether a run has gone on for long enough to show its progress. */
  public boolean isBusy() {
    return running.filter(run -> !isQuick() || run.millis() >= GRACE_MILLIS).isPresent();
  }

  /** The share of the run under way that is done. */
  public double fraction() {
    return running.map(Run::fraction).orElse(0.0);
  }

  /** The result to base a verdict on: the current one, or one overtaken a moment ago. */
  public Optional<StepResult> trusted() {
    boolean recent =
        running.isPresent()
            && TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - freshAt) < GRACE_MILLIS;
    return shown
        .filter(last -> !blocked && (recent || last.order().equals(wanted)))
        .map(Snapshot::result);
  }

  /** The result for the scenario as it stands, once its run has ended. */
  public Optional<StepResult> current() {
    return status() == Status.CURRENT ? trusted() : Optional.empty();
  }

  /** Whether a run would give something new. It would not while the scenario has errors. */
  public boolean canRun() {
    return !blocked && !isUpToDate() && running.filter(run -> run.order().equals(wanted)).isEmpty();
  }

  public void run() {
    if (canRun()) {
      start();
      changed.run();
    }
  }

  /** Stops the run, and keeps what it has given. */
  public void stop() {
    running.ifPresent(
        run -> {
          stopped = Optional.of(wanted);
          run.cancel();
        });
  }

  /**
   * Takes a new order. A quick analysis follows it while someone looks, and a slow one on request.
   */
  void want(Order order, boolean seen) {
    watched = seen;
    if (!order.equals(wanted) && isUpToDate()) {
      freshAt = System.nanoTime();
    }
    wanted = order;
    blocked = false;
    follow();
  }

  /** The scenario cannot be run as it stands. */
  void block() {
    blocked = true;
    abandon();
  }

  void abandon() {
    running.ifPresent(Run::cancel);
    running = Optional.empty();
  }

  /** Whether it follows edits by itself. */
  public boolean isQuick() {
    return analysis().map(Analysis::quick).orElse(true);
  }

  private boolean isUpToDate() {
    return shown.filter(last -> last.isComplete() && last.order().equals(wanted)).isPresent();
  }

  private void follow() {
    if (isUpToDate()) {
      abandon();
      return;
    }
    boolean known =
        jobs().stream()
            .allMatch(
                job ->
                    shown.flatMap(last -> last.reusable(wanted, job)).isPresent()
                        || store.has(wanted.key(job)));
    boolean waits =
        running
            .filter(
                run ->
                    run.order().equals(wanted)
                        || !isQuick()
                        || run.millis() >= 0 && run.millis() < PATIENCE_MILLIS)
            .isPresent();
    if (watched && (isQuick() || known) && !waits && !stopped.equals(Optional.of(wanted))) {
      start();
    }
  }

  private void start() {
    running.filter(run -> run.millis() >= PATIENCE_MILLIS).ifPresent(overtaken -> slowRuns++);
    abandon();
    stopped = Optional.empty();
    running =
        Optional.of(new Run(wanted, shown, isQuick() && slowRuns >= SLOW_RUNS ? REST_MILLIS : 0));
    running.get().start(background, store, listener);
  }

  private final class RunListener implements Run.Listener {
    @Override
    public void progressed(Run run, Optional<Snapshot> partial) {
      if (running.equals(Optional.of(run))) {
        if (!isQuick() || shown.filter(Snapshot::isComplete).isEmpty()) {
          partial.ifPresent(this::showPartial);
        }
        follow();
        changed.run();
      }
    }

    @Override
    public void ended(Run run, Snapshot last) {
      if (running.equals(Optional.of(run))) {
        running = Optional.empty();
        if (last.isComplete()) {
          slowRuns = run.millis() < PATIENCE_MILLIS ? 0 : slowRuns + 1;
          shown = Optional.of(last);
          freshAt = run.millis() < GRACE_MILLIS ? System.nanoTime() : freshAt;
        } else {
          showPartial(last);
        }
        follow();
        changed.run();
      }
    }

    private void showPartial(Snapshot partial) {
      if (partial.result().outcomes().isEmpty()) {
        return;
      }
      if (!partial.figures().isEmpty() || shown.filter(old -> !old.figures().isEmpty()).isEmpty()) {
        shown = Optional.of(partial);
      }
    }
  }
}
