package org.limen.workbench.files;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.core.runtime.ILog;
import org.eclipse.swt.SWTException;
import org.eclipse.swt.widgets.Display;

/** Runs work off the UI thread, and hands the results back to it. */
public final class Background {
  private static final int WATCH_MILLIS = 700;

  /** Deep formulas recurse, so workers get the stack that a command has. */
  private static final ThreadFactory THREADS =
      Thread.ofPlatform().name("Limen worker ", 1).daemon().stackSize(16 << 20).factory();

  private final ExecutorService workers = Executors.newCachedThreadPool(THREADS);
  private final ScheduledExecutorService clock = Executors.newScheduledThreadPool(2, THREADS);
  private final Display display;

  public Background(Display display) {
    this.display = display;
  }

  public void run(Runnable work) {
    workers.execute(logged(work));
  }

  /** Computes something on a worker, and passes it to the UI thread. */
  public <T> void compute(Supplier<T> work, Consumer<T> then) {
    run(
        () -> {
          T result = work.get();
          onUi(() -> then.accept(result));
        });
  }

  /** Runs an action on the UI thread soon, unless the workbench has closed. */
  public void onUi(Runnable action) {
    try {
      display.asyncExec(action);
    } catch (SWTException e) {
      if (!display.isDisposed()) {
        throw e;
      }
    }
  }

  /** Repeats short work off the UI thread until it is cancelled. */
  public Future<?> every(int millis, Runnable work) {
    return clock.scheduleWithFixedDelay(logged(work), millis, millis, TimeUnit.MILLISECONDS);
  }

  /**
   * Polls something on disk until cancelled, and tells the UI thread the first reading and each one
   * that differs from the last. Polling also works on network drives, where change events do not.
   */
  public <T> Future<?> watch(Supplier<T> probe, Consumer<T> changed) {
    var last = new AtomicReference<T>();
    return every(
        WATCH_MILLIS,
        () -> {
          T now = probe.get();
          if (!now.equals(last.getAndSet(now))) {
            onUi(() -> changed.accept(now));
          }
        });
  }

  private static Runnable logged(Runnable work) {
    return () -> {
      try {
        work.run();
      } catch (RuntimeException e) {
        ILog.of(Background.class).error("Background work failed", e);
      }
    };
  }
}
