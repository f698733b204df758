package org.limen.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.limen.model.Progress;

/** One line on a terminal that shows how far long work has come. Ctrl+C is what cancels. */
final class ProgressLine implements Progress {
  private static final long SECOND = 1_000_000_000L;
  private static final long REDRAW = SECOND / 5;
  private static final int WIDTH = 30;

  private final PrintWriter err;
  private final BooleanSupplier watched;
  private final LongSupplier nanoseconds;
  private final long began;
  private volatile long due = SECOND;
  private volatile double reached;
  private int shown;

  ProgressLine(PrintWriter err, BooleanSupplier watched, LongSupplier nanoseconds) {
    this.err = err;
    this.watched = watched;
    this.nanoseconds = nanoseconds;
    began = nanoseconds.getAsLong();
  }

  /** Whether standard error is a terminal. Java itself can tell only for the other two streams. */
  static boolean isOnTerminal() {
    // Set by a launcher that passes the stream through a filter.
    if (Boolean.getBoolean("limen.terminal")) {
      return true;
    }
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException e) {
      return System.console() != null;
    }
  }

  @Override
  public boolean isCancelled() {
    // Work that cannot say how far it has come still asks this, and so shows that it is alive.
    report(reached);
    return false;
  }

  @Override
  public void report(double fraction) {
    long elapsed = nanoseconds.getAsLong() - began;
    reached = fraction;
    if (elapsed >= due && fraction < 1) {
      draw(fraction, elapsed);
    }
  }

  private synchronized void draw(double fraction, long elapsed) {
    if (!watched.getAsBoolean()) {
      due = Long.MAX_VALUE;
      return;
    }
    due = elapsed + REDRAW;
    int filled = (int) (fraction * WIDTH);
    long left = (long) Math.ceil(elapsed * (1 - fraction) / fraction / SECOND);
    String bar = "[" + "#".repeat(filled) + " ".repeat(WIDTH - filled) + "] ";
    String time = left < 120 ? left + " s" : left / 60 + " min";
    // The first runs also pay for compiling, so they foretell nothing.
    boolean foreseeable = fraction >= 0.05 || fraction > 0 && elapsed >= 20 * SECOND;
    String line =
        bar + (int) (fraction * 100) + "%" + (foreseeable ? ", about " + time + " left" : "");
    clear();
    err.print(line);
    err.flush();
    shown = line.length();
  }

  /** Wipes the line, so that other text can take its place. */
  synchronized void clear() {
    if (shown > 0) {
      err.print("\r" + " ".repeat(shown) + "\r");
      err.flush();
      shown = 0;
    }
  }
}
