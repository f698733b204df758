package org.limen.analyses.generated;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.limen.analyses.Fixtures;
import org.limen.dynamics.basins.Classifier;
import org.limen.dynamics.steady.Campaigns;
import org.limen.dynamics.steady.Rhythm;
import org.limen.dynamics.steady.Settling;
import org.limen.dynamics.steady.SteadyModel;
import org.limen.ensemble.output.Horizon;
import org.limen.ensemble.output.OutputFormula;
import org.limen.ensemble.output.Outputs;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.model.expr.Evaluator;
import org.limen.model.structure.Timetable;
import org.limen.planning.Goal;
import org.limen.planning.Measure;
import org.limen.scenario.Data;
import org.limen.scenario.Request;
import org.limen.scenario.Result;
import org.limen.solver.CompiledModel;
import org.limen.solver.Run;
import org.limen.solver.Simulator;

/** What needs no reference value. The property limen.models sets the number of models. */
class LongRunAgreementTest {
  private static final int QUICK = 10;

  /** Here Newton's method leaves 1e-22 of an infection that is absent. */
  private static final long[] WITH_TRACES = {387, 466};

  private final Map<String, Integer> tally = new TreeMap<>();

  @Test
  void theAnalysesOfTheLongRunAgree() {
    List<String> failures = new ArrayList<>();
    for (long seed :
        LongStream.concat(RealisticModel.seeds(QUICK), LongStream.of(WITH_TRACES)).toArray()) {
      try {
        check(new RealisticModel(seed));
      } catch (AssertionError | RuntimeException failure) {
        failures.add("seed " + seed + ": " + failure);
      }
    }
    System.getLogger("generated")
        .log(System.Logger.Level.INFO, tally + ", failed " + failures.size());
    assertEquals(List.of(), failures);
    assertTrue(
        tally.getOrDefault("compared with a plain run", 0)
            > RealisticModel.seeds(QUICK).count() / 2);
  }

  /** By SciPy's LSODA: over cycles of 96 and 45 years, and under a bump over 660 years. */
  @Test
  void outbreaksManyYearsApartHaveTheirMean() {
    assertEquals(9.744289, orbitMean(new RealisticModel(218).values(), "I"), 1e-3);
    assertEquals(0.4304506, orbitMean(new RealisticModel(1290).values(), "I"), 1e-6);
    assertEquals(36.442088, orbitMean(new RealisticModel(1459).values(), "I"), 1e-4);
  }

  void check(RealisticModel model) {
    Values values = model.values();
    Result verdict = Request.of(values).with("no-advice", "true").run(Fixtures.analysis("verdict"));
    everyStateSatisfiesEveryEquation(values, verdict);
    if (!(verdict.values().at("from_start") instanceof Data.Text(String outcome))) {
      count("undecided");
      return;
    }
    count(outcome);
    boolean persists = "persists".equals(outcome);
    double mean = orbitMean(values, "I");
    if (Double.isNaN(mean)) {
      assertTrue(persists, "only irregular motion has no mean");
      count("irregular");
      return;
    }
    assertEquals(persists, mean > 0, "orbit_mean");
    aPlainRunAgrees(model, mean);
    basinsAgree(values, persists);
    aPlanAgrees(values, mean);
    respellingChangesNothing(model, mean);
  }

  /** By the model's own formulas for a flow, and by a plain run of 16 periods for an orbit. */
  private void everyStateSatisfiesEveryEquation(Values values, Result verdict) {
    Model model = values.model();
    Rhythm rhythm = SteadyModel.of(model).rhythm(values, Campaigns.ENDED);
    for (Data entry : ((Data.Items) verdict.values().at("established")).items()) {
      double[] state = new double[model.states().size()];
      Map<String, Data> listed = ((Data.Fields) entry).fields();
      Arrays.setAll(
          state,
          i ->
              listed.get(model.stateNames().get(i)) instanceof Data.Real(double x)
                  ? x
                  : Double.NaN);
      Evaluator here = Evaluator.at(0, state, values.parameters());
      double[] rates = model.rates().stream().mapToDouble(here::value).toArray();
      boolean atRest =
          rhythm.kind() == Rhythm.Kind.CONSTANT && !Fixtures.said(verdict).contains("oscillating");
      for (int i = 0; atRest && i < state.length; i++) {
        assertFalse(
            Math.abs(rates[i]) > 1e-7 * state[i], "the rate of " + model.stateNames().get(i));
      }
      if (rhythm.kind() == Rhythm.Kind.PERIODIC
          && model.delayedReads().isEmpty()
          && Timetable.of(values).campaignEnd().isEmpty()) {
        assertReturns(values, state, rhythm.period());
      }
      count("states checked");
    }
  }

  private static void assertReturns(Values values, double[] state, double period) {
    double[] start = Arrays.stream(state).map(each -> Double.isNaN(each) ? 0 : each).toArray();
    Simulator simulator = CompiledModel.of(values.model()).simulator();
    assertTrue(
        IntStream.rangeClosed(1, Settling.MOST_CYCLES)
            .mapToObj(
                cycles ->
                    simulator
                        .run(
                            Run.of(values.withStart(start), 0, cycles * period)
                                .withTolerance(1e-11))
                        .state())
            .anyMatch(
                end ->
                    IntStream.range(0, end.length)
                        .noneMatch(i -> Math.abs(end[i] - state[i]) > 1e-5 * state[i])),
        "an orbit returns");
  }

  private void aPlainRunAgrees(RealisticModel model, double mean) {
    PlainRun plain = PlainRun.of(model);
    if (plain.diesOut() || !Double.isNaN(plain.mean())) {
      assertEquals(plain.diesOut() ? 0 : plain.mean(), mean, 2e-3 * mean, "a plain run");
      count("compared with a plain run");
    }
  }

  private static void basinsAgree(Values values, boolean persists) {
    Classifier classifier = new Classifier(values, values.start(), 2, false, Progress.NONE);
    int followed = classifier.classifyExactly(values.start());
    assertEquals(
        persists, classifier.attractors().get(followed).attractor().isInfected(), "basins");
    assertEquals(
        followed, classifier.classify(List.of(values.start()))[0], "a start that is trapped");
  }

  private static void aPlanAgrees(Values values, double mean) {
    for (double factor : mean > 0 ? new double[] {0.99, 1.01} : new double[] {1}) {
      OutputFormula condition =
          OutputFormula.parse("I < " + (mean > 0 ? factor * mean : 1e-6), values.model());
      Goal goal = new Goal(condition, Goal.Timing.EVENTUALLY, true, false, Horizon.until(365));
      assertEquals(
          factor >= 1,
          Measure.of(values.model(), goal, Progress.NONE).applyAsDouble(values) > 0,
          "plan");
    }
  }

  private static void respellingChangesNothing(RealisticModel model, double mean) {
    Spelling other = Spelling.OTHER;
    assertEquals(
        mean,
        other.heads() * orbitMean(model.values(other), other.name("I")),
        1e-5 * mean,
        "respelled");
  }

  private static double orbitMean(Values values, String state) {
    OutputFormula formula = OutputFormula.parse("orbit_mean(" + state + ")", values.model());
    return Outputs.of(values.model(), List.of(formula))
        .evaluator(Horizon.until(1))
        .evaluate(values, Progress.NONE)
        .value(0);
  }

  private void count(String what) {
    tally.merge(what, 1, Integer::sum);
  }

  @Override
  public String toString() {
    return tally.toString();
  }
}
