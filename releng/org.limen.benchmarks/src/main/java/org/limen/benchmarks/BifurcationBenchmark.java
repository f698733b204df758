package org.limen.benchmarks;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import org.limen.model.TextFiles;
import org.limen.model.Values;
import org.limen.model.text.ModelParser;
import org.limen.scenario.Analyses;
import org.limen.scenario.Analysis;
import org.limen.scenario.Request;
import org.limen.scenario.run.Library;

/** Full diagrams and verdicts of the shipped systems, with their tables and figures. */
public final class BifurcationBenchmark implements Benchmark {
  private record Case(String bundle, String model, String vary) {}

  private static final List<Case> CASES =
      List.of(
          new Case("dengue", "dengue-culling", "phi=0:1"),
          new Case("dengue", "dengue-delay", "tau1=0:20"),
          new Case("wolbachia", "wolbachia-release", "alpha=0.5:1"),
          new Case("plants", "roguing-continuous", "alpha=0.02:0.6"),
          new Case("plants", "roguing-pulsed", "alpha=0:1"));

  @Override
  public void run(Bench bench) throws Exception {
    Analyses analyses = Library.standard().analyses();
    Analysis diagram = analyses.find("bifurcation").orElseThrow();
    Analysis verdict = analyses.find("verdict").orElseThrow();
    for (Case each : CASES) {
      String file =
          "bundles/org.limen.models." + each.bundle() + "/models/" + each.model() + ".model";
      Request request =
          Request.of(
              Values.of(
                  ModelParser.parse(TextFiles.read(bench.root().resolve(file)), each.model())));
      time(
          bench,
          "Diagram of " + each.model() + ", " + each.vary(),
          request.with("vary", each.vary()),
          diagram);
      time(bench, "Verdict on " + each.model(), request, verdict);
    }
  }

  /** The work is on one thread, whose own time shows what an idle machine would take. */
  private static void time(Bench bench, String label, Request request, Analysis analysis)
      throws Exception {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    bench.time(label, 3, 3, () -> request.run(analysis));
    long before = threads.getCurrentThreadCpuTime();
    request.run(analysis);
    bench.report(
        "  processor time of one more run",
        (threads.getCurrentThreadCpuTime() - before) / 1e6,
        "ms");
  }
}
