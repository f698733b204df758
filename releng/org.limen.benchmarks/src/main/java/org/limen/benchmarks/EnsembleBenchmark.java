package org.limen.benchmarks;

import java.io.BufferedWriter;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * {@code limen sweep} beside heyoka. Limen is timed as a whole process, by the difference between
 * two sample files, so its start drops out while reading and writing stay in. Each time is the
 * least of a few, since other work on the machine can only add to it.
 */
public final class EnsembleBenchmark implements Benchmark {
  private static final String HEADER = "b1,alpha,tau,q,d,D,theta1,theta2";
  private static final double[] LOW = {0.2518, 0.5, 0.85, 0.5, 0.033, 0, 0.1, 0.1};
  private static final double[] HIGH = {0.7554, 1, 1, 1, 0.1, 0.1518, 3, 3};
  private static final int STATES = 4;
  private static final int TINY = 100;
  private static final int CHECKED = 20_000;
  private static final int SMALL = 100_000;
  private static final int LARGE = 500_000;
  private static final int REPEATS = 3;

  private Path root;
  private Path inputs;
  private Path folder;

  @Override
  public void run(Bench bench) throws Exception {
    root = bench.root();
    inputs = root.resolve("releng/org.limen.benchmarks/ensemble");
    folder = Files.createTempDirectory("limen-ensemble");
    try {
      compare(bench, Heyoka.find(root, inputs.resolve("heyoka_peer.py")));
    } finally {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(folder);
    }
  }

  private void compare(Bench bench, Optional<Heyoka> peer)
      throws IOException, InterruptedException {
    if (peer.isPresent()) {
      peer.get().solve(samples(CHECKED), "2.3e-16", ends());
    } else {
      sweep(CHECKED, "--rtol", "1e-13");
    }
    double[][] exact = readEnds();
    double small = quickestSweep(SMALL, 1);
    bench.report("Limen, 99th-percentile error", 1e9 * error(exact), "e-9");
    double cold = 1e6 * (small - quickestSweep(TINY, 1)) / (SMALL - TINY);
    bench.report("Limen, one thread, the first 100,000 runs (JIT included)", cold, "us a run");
    double warm = 1e6 * (quickestSweep(LARGE, 1) - small) / (LARGE - SMALL);
    bench.report("Limen, one thread, the next 400,000", warm, "us a run");
    double shared = 1e6 * (quickestSweep(LARGE, 2) - quickestSweep(SMALL, 2)) / (LARGE - SMALL);
    bench.report("Limen, speed-up of those on two threads", warm / shared, "times");
    if (peer.isPresent()) {
      // The loosest tolerance that meets an error of 1e-6, and the one nearest Limen's error.
      for (String tolerance : List.of("1e-5", "1e-7")) {
        double seconds = Double.POSITIVE_INFINITY;
        for (int k = 0; k < REPEATS; k++) {
          seconds = Math.min(seconds, peer.get().solve(samples(SMALL), tolerance, ends()));
        }
        double micros = 1e6 * seconds / SMALL;
        String name = "heyoka at " + tolerance;
        bench.report(name + ", 99th-percentile error", 1e9 * error(exact), "e-9");
        bench.report(name + ", solving only", micros, "us a run");
        bench.report("Limen's first runs over " + name, cold / micros, "times");
        bench.report("Limen's next runs over " + name, warm / micros, "times");
      }
    }
  }

  private double quickestSweep(int runs, int threads) throws IOException, InterruptedException {
    double seconds = Double.POSITIVE_INFINITY;
    for (int k = 0; k < REPEATS; k++) {
      seconds = Math.min(seconds, sweep(runs, "--threads", Integer.toString(threads)));
    }
    return seconds;
  }

  private double sweep(int runs, String... options) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(options));
    command.addAll(
        0,
        List.of(
            root.resolve("limen").toString(),
            "sweep",
            inputs.resolve("releases.model").toString(),
            "--samples",
            samples(runs).toString(),
            "--to",
            "365"));
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectOutput(ends().toFile()).redirectError(Redirect.INHERIT);
    long began = System.nanoTime();
    if (builder.start().waitFor() != 0) {
      throw new IOException(command + " failed");
    }
    return (System.nanoTime() - began) / 1e9;
  }

  /** A file of parameter sets. Every file begins with the same ones. */
  private Path samples(int runs) throws IOException {
    Path file = folder.resolve(runs + ".csv");
    if (!Files.exists(file)) {
      Random random = new Random(1);
      try (BufferedWriter out = Files.newBufferedWriter(file)) {
        out.write(HEADER + "\n");
        for (int run = 0; run < runs; run++) {
          out.write(
              IntStream.range(0, LOW.length)
                  .mapToObj(
                      k -> String.format(Locale.ROOT, "%.6f", random.nextDouble(LOW[k], HIGH[k])))
                  .collect(Collectors.joining(",", "", "\n")));
        }
      }
    }
    return file;
  }

  private Path ends() {
    return folder.resolve("ends.csv");
  }

  private double[][] readEnds() throws IOException {
    try (Stream<String> lines = Files.lines(ends())) {
      return lines
          .skip(1)
          .limit(CHECKED)
          .map(line -> line.split(","))
          .map(
              cells ->
                  Arrays.stream(cells, cells.length - STATES, cells.length)
                      .mapToDouble(Double::parseDouble)
                      .toArray())
          .toArray(double[][]::new);
    }
  }

  /** The 99th percentile of the latest runs' largest error, over their largest exact state. */
  private double error(double[][] exact) throws IOException {
    double[][] found = readEnds();
    double[] errors = new double[CHECKED];
    for (int run = 0; run < CHECKED; run++) {
      for (int i = 0; i < STATES; i++) {
        errors[run] = Math.max(errors[run], Math.abs(found[run][i] - exact[run][i]));
      }
      errors[run] /= Arrays.stream(exact[run]).max().orElseThrow();
    }
    Arrays.sort(errors);
    return errors[CHECKED * 99 / 100];
  }
}
