package org.limen.benchmarks;

/** One group of measurements. An implementation has a public constructor with no arguments. */
public interface Benchmark {
  /** Takes the measurements and reports each to {@code bench}. */
  void run(Bench bench) throws Exception;
}
