package org.limen.benchmarks;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.Callable;

/** Times work and prints one line for each figure. */
public final class Bench {
  /** Holds each result, so that the compiler cannot drop the work that made it. */
  static volatile Object lastResult;

  private final PrintStream out;

  Bench(PrintStream out) {
    this.out = out;
  }

  /** The root of the checkout. */
  public Path root() {
    return Path.of(System.getProperty("limen.root", "."));
  }

  /** Prints the median and range of the timed runs, and returns the median in milliseconds. */
  public double time(String label, int warmUps, int runs, Callable<?> work) throws Exception {
    for (int i = 0; i < warmUps; i++) {
      lastResult = work.call();
    }
    double[] millis = new double[runs];
    for (int i = 0; i < runs; i++) {
      long start = System.nanoTime();
      lastResult = work.call();
      millis[i] = (System.nanoTime() - start) / 1e6;
    }
    Arrays.sort(millis);
    double median = (millis[(runs - 1) / 2] + millis[runs / 2]) / 2;
    String spread =
        String.format(
            Locale.ROOT, "ms (median of %d, %.3f to %.3f)", runs, millis[0], millis[runs - 1]);
    report(label, median, spread);
    return median;
  }

  /** Prints a figure that was measured some other way, such as a ratio or a size. */
  public void report(String label, double value, String unit) {
    out.printf(Locale.ROOT, "  %-60s %12.3f %s%n", label, value, unit);
  }
}
