package org.limen.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.limen.model.Values;
import org.limen.model.text.ModelParser;
import org.limen.scenario.Analysis;
import org.limen.scenario.Request;
import org.limen.scenario.Result;
import org.limen.scenario.run.Library;

/**
 * {@code optimise} beside CasADi, each from the equations to six digits of the cost; and an
 * allocation over 100 districts as a whole command. CASADI_PYTHON names a Python that has CasADi.
 */
public final class ControlBenchmark implements Benchmark {
  private static final double LEAST_COST = 20096.114;
  private static final double SIX_DIGITS = 0.05;
  private static final int RUNS = 10;
  private static final Pattern PEER_ROW =
      Pattern.compile(
          "cost ([\\d.]+), \\d+ iterations, ([\\d.]+) CPU s to build, ([\\d.]+) to solve");

  @Override
  public void run(Bench bench) throws Exception {
    Path inputs = Path.of(System.getProperty("limen.shared", "shared"), "bench");
    if (!Files.exists(inputs.resolve("malaria.model"))) {
      System.err.println("Optimal control is left out: " + inputs + " is missing.");
      return;
    }
    String malaria = Files.readString(inputs.resolve("malaria.model"));
    Analysis optimise = Library.standard().analyses().find("optimise").orElseThrow();
    double seconds = Double.POSITIVE_INFINITY;
    for (int run = 0; run < RUNS; run++) {
      long began = System.nanoTime();
      Result result =
          Request.of(Values.of(ModelParser.parse(malaria, "malaria")))
              .with("vary", "u1", "u2", "u3", "u4")
              .with("cost", "integral(running)")
              .with("to", "100")
              .run(optimise);
      seconds = Math.min(seconds, (System.nanoTime() - began) / 1e9);
      if (Math.abs(result.number("cost") - LEAST_COST) > SIX_DIGITS) {
        throw new IllegalStateException("The cost is " + result.number("cost"));
      }
    }
    bench.report("optimise: malaria, warm, with five starts and its checks", seconds, "s");
    for (double peer : casadi(inputs.resolve("control.py")).stream().toList()) {
      bench.report("CasADi, building and solving to six digits", peer, "s");
      bench.report("optimise over CasADi", seconds / peer, "times");
    }
    allocation(bench, Files.readString(inputs.resolve("districts.model")));
  }

  private static void allocation(Bench bench, String ring)
      throws IOException, InterruptedException {
    Path model = Files.createTempFile("districts", ".model");
    try {
      Files.writeString(
          model, ring.replace("phi = ", "phi[i] = ").replace("1 - phi)", "1 - phi[j])"));
      String limen = bench.root().resolve("limen").toString();
      double unit =
          Math.min(
              seconds(limen, "threshold", "dengue-culling"),
              seconds(limen, "threshold", "dengue-culling"));
      String cost = "sum(i, -H[i]*ln(1 - phi[i]))/1000";
      double taken =
          seconds(
              limen,
              "plan",
              model.toString(),
              "--goal",
              "r0() <= 1",
              "--vary",
              "phi[i]",
              "--cost",
              cost);
      bench.report("plan: 100 districts, the whole command", taken, "s");
      bench.report("that over threshold dengue-culling", taken / unit, "times");
    } finally {
      Files.delete(model);
    }
  }

  private static double seconds(String... command) throws IOException, InterruptedException {
    long began = System.nanoTime();
    Programs.output(command);
    return (System.nanoTime() - began) / 1e9;
  }

  /** The time of the peer's coarsest mesh that gives six digits. */
  private static Optional<Double> casadi(Path script) throws IOException, InterruptedException {
    String python = System.getenv("CASADI_PYTHON");
    if (python == null) {
      System.err.println("CasADi is left out: set CASADI_PYTHON.");
      return Optional.empty();
    }
    Matcher rows = PEER_ROW.matcher(Programs.output(python, script.toString()));
    while (rows.find()) {
      if (Math.abs(Double.parseDouble(rows.group(1)) - LEAST_COST) <= SIX_DIGITS) {
        return Optional.of(Double.parseDouble(rows.group(2)) + Double.parseDouble(rows.group(3)));
      }
    }
    return Optional.empty();
  }
}
