package org.limen.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.limen.catalog.Locations;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.scenario.Analysis;
import org.limen.scenario.Request;
import org.limen.scenario.file.Overrides;
import org.limen.scenario.file.Scenario;
import org.limen.scenario.file.Step;
import org.limen.scenario.run.Library;
import org.limen.scenario.run.Runner;
import org.limen.scenario.run.ScenarioResult;
import org.limen.scenario.run.Study;

/** Whole analyses: a slider's worth of work, a sensitivity study, and sweeps in a small heap. */
public final class StudyBenchmark implements Benchmark {
  private static final List<String> INPUTS =
      List.of("b1", "alpha", "d", "D", "q", "T", "theta1", "theta2");

  @Override
  public void run(Bench bench) throws Exception {
    Library library = Library.standard();
    slider(bench, library);
    Analysis sensitivity = library.analyses().find("sensitivity").orElseThrow();
    Request prcc =
        Request.of(Values.of(library.open("wolbachia-release").model().orElseThrow()))
            .with("vary", INPUTS.toArray(String[]::new))
            .with("output", "multiplier()")
            .with("n", "3000");
    bench.time(
        "PRCC of the Wolbachia multiplier, 3,000 samples", 8, 7, () -> prcc.run(sensitivity));
    Request alone = prcc.with("threads", "1");
    bench.time("the same on one thread", 1, 5, () -> alone.run(sensitivity));
    for (int runs : new int[] {250_000, 500_000, 1_000_000}) {
      Path samples = samples(runs);
      try {
        bench.time(
            "sweep of a " + runs + "-row file, 256 MB heap, as a process",
            0,
            1,
            () -> sweep(samples));
      } finally {
        Files.delete(samples);
      }
    }
  }

  private static void slider(Bench bench, Library library) throws Exception {
    Study study = library.open("dengue-culling");
    Runner runner = Runner.of(study, library.analyses());
    Scenario scenario =
        study
            .scenario()
            .withSteps(List.of(Step.of("simulate", Map.of()), Step.of("threshold", Map.of())));
    Random random = new Random(1);
    bench.time(
        "simulate and threshold of dengue-culling at a new phi",
        30,
        31,
        () -> {
          Overrides moved = Overrides.parse(List.of("phi=" + random.nextDouble()), List.of());
          ScenarioResult result = runner.run(scenario.with(moved), Progress.NONE);
          return List.of(result.figures(), result.verdict(scenario.label()));
        });
  }

  /** Each value within a fifth of the model's default, at full precision. */
  private static Path samples(int runs) throws IOException {
    double[] usual = {0.4, 0.8, 0.07, 0.035, 0.7, 7, 0.12, 3};
    Random random = new Random(1);
    Path file = Files.createTempFile("limen-benchmark", ".csv");
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(String.join(",", INPUTS));
      for (int run = 0; run < runs; run++) {
        for (int j = 0; j < usual.length; j++) {
          out.write((j == 0 ? "\n" : ",") + usual[j] * random.nextDouble(0.8, 1.2));
        }
      }
    }
    return file;
  }

  private static int sweep(Path samples) throws IOException, InterruptedException {
    List<String> command =
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx256m",
            "--add-modules=jdk.incubator.vector",
            "-Dlimen.bundles=" + Locations.productBundles(),
            "-cp",
            System.getProperty("java.class.path"),
            "org.limen.cli.Main",
            "sweep",
            "wolbachia-release",
            "--to=365",
            "--samples=" + samples);
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(Redirect.DISCARD)
            .redirectError(Redirect.INHERIT)
            .start();
    if (process.waitFor() != 0) {
      throw new IOException("The sweep ended with status " + process.exitValue());
    }
    return process.exitValue();
  }
}
