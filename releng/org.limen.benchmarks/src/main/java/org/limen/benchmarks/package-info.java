/**
 * Measurements of speed and memory, run by {@code releng/benchmark [name]}.
 *
 * <p>Each public class here whose name ends in {@code Benchmark} and that implements {@link
 * org.limen.benchmarks.Benchmark} is found and run; none needs registering.
 */
package org.limen.benchmarks;
