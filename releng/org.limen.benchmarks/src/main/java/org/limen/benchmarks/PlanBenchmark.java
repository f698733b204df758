package org.limen.benchmarks;

import java.util.Map;
import org.limen.model.Model;
import org.limen.model.Values;
import org.limen.model.text.FormulaParser;
import org.limen.scenario.Analysis;
import org.limen.scenario.Request;
import org.limen.scenario.run.Library;

/** A plan with one unknown for each of the five systems, with its confirmation and charts. */
public final class PlanBenchmark implements Benchmark {
  private final Library library = Library.standard();

  @Override
  public void run(Bench bench) throws Exception {
    time(bench, "dengue-culling, R0 below 1", request("dengue-culling", "T=6", "r0() < 1", "phi"));
    time(bench, "dengue-delay, R0 below 0.9", request("dengue-delay", "a=0.3", "r0() < 0.9", "m"));
    Request releases =
        request(
            "wolbachia-release",
            "b1=0.75,d=0.035,D=0,q=1,tau=0.9,theta2=4,releases=14",
            "FI > FU",
            "theta1=0:2");
    time(
        bench,
        "wolbachia-release, lasting replacement",
        releases
            .withValues(releases.values().withStart(new double[] {20, 20, 0, 0}))
            .with("lasting", "true"));
    time(
        bench,
        "roguing-continuous, lasting clearance",
        request("roguing-continuous", "rho=0.86", "V < 1e-3", "alpha").with("lasting", "true"));
    time(
        bench,
        "roguing-pulsed, lasting clearance",
        request("roguing-pulsed", "T=15", "V < 1e-3", "alpha").with("lasting", "true"));
  }

  private void time(Bench bench, String label, Request request) throws Exception {
    Analysis plan = library.analyses().find("plan").orElseThrow();
    bench.time("plan: " + label, 3, 5, () -> request.run(plan));
  }

  private Request request(String name, String changes, String goal, String unknown) {
    Model model = library.open(name).model().orElseThrow();
    Values values =
        Values.of(model, FormulaParser.of(model).parseAssignments(changes, name), Map.of());
    return Request.of(values).with("goal", goal).with("vary", unknown);
  }
}
