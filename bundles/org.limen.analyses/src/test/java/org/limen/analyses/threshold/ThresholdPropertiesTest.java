package org.limen.analyses.threshold;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.limen.analyses.SafeSide;
import org.limen.analyses.generated.RealisticModel;
import org.limen.analyses.generated.Spelling;
import org.limen.dynamics.steady.Campaigns;
import org.limen.model.Progress;
import org.limen.model.PulseTimes;
import org.limen.model.Range;
import org.limen.model.Values;
import org.limen.model.structure.Structure;
import org.limen.solver.CompiledModel;
import org.limen.solver.Observer;
import org.limen.solver.Run;
import org.limen.threshold.Threshold;
import org.limen.threshold.critical.CriticalValues;
import org.limen.threshold.critical.Scan;

/** What must hold of the thresholds of any model, tried on seeded ones. */
class ThresholdPropertiesTest {
  private static final double STEP = 1e-4;

  static LongStream seeds() {
    return RealisticModel.seeds(16);
  }

  private static Threshold threshold(Values values) {
    return Threshold.of(values, Campaigns.ENDLESS, Progress.NONE);
  }

  private static CriticalValues critical(Values values, String control) {
    return CriticalValues.find(
        values,
        values.model().parameterIndex(control),
        new Range(0, 1),
        Campaigns.ENDLESS,
        Progress.NONE);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void respellingChangesNothing(long seed) {
    RealisticModel model = new RealisticModel(seed);
    Threshold plain = threshold(model.values());
    Threshold other = threshold(model.values(Spelling.OTHER));
    assertEquals(plain.r0(), other.r0(), 1e-7 * plain.r0(), model::toString);
    double cycle = plain.hostToHost().orElseThrow();
    assertEquals(cycle, other.hostToHost().orElseThrow(), 1e-7 * cycle, model::toString);
    assertEquals(
        plain.growthRate(), other.growthRate() / Spelling.OTHER.days(), 1e-9, model::toString);
    assertEquals(List.of(), Structure.of(other.values().model()).slips(), model::toString);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aStepPastEachCriticalValueChangesTheOutcome(long seed) {
    RealisticModel model = new RealisticModel(seed);
    Values values = model.values();
    CriticalValues found = critical(values, "u");
    boolean atFirst = threshold(values.withParameter("u", 0)).r0() > 1;
    boolean atLast = threshold(values.withParameter("u", 1)).r0() > 1;
    assertEquals(atFirst != atLast, found.crossings().size() % 2 == 1, model::toString);
    for (Scan.Crossing crossing : found.crossings()) {
      double room = Math.max(1e-9, STEP * Math.min(crossing.value(), 1 - crossing.value()));
      for (double step : new double[] {-room, room}) {
        double r0 =
            threshold(values.withParameter("u", Math.clamp(crossing.value() + step, 0, 1))).r0();
        assertEquals(step > 0 == crossing.rising(), r0 > 1, model::toString);
      }
      double advised = SafeSide.of(!crossing.rising()).round(crossing.value(), 3);
      assertTrue(threshold(values.withParameter("u", advised)).r0() < 1 + 1e-8, model::toString);
    }
  }

  /** The whole model, with nothing linearised, and too few cases to use up any susceptibles. */
  @ParameterizedTest
  @MethodSource("seeds")
  void aPlainRunOfAFewCasesGrowsAtTheRate(long seed) {
    RealisticModel model = new RealisticModel(seed);
    Values values = model.values();
    Threshold threshold = Threshold.of(values, Campaigns.ENDED, Progress.NONE);
    double period = threshold.period().orElse(1);
    double begun = period * Math.ceil((PulseTimes.regularFrom(values) + 1500) / period);
    double span = period * Math.ceil(300 / period);
    double[] start = threshold.diseaseFree().state();
    int cases = values.model().stateIndex("I");
    start[cases] = 1e-20 * Math.exp(-Math.max(0, threshold.growthRate()) * (begun + span));
    assumeTrue(start[cases] > 1e-280 && threshold.growthRate() * (begun + span) > -500);
    DoubleUnaryOperator at =
        time ->
            CompiledModel.of(values.model())
                .simulator()
                .run(Run.of(values.withStart(start), 0, time), Observer.NONE)
                .state()[cases];
    double rate = Math.log(at.applyAsDouble(begun + span) / at.applyAsDouble(begun)) / span;
    assertEquals(threshold.growthRate(), rate, 1e-7, model::toString);
  }
}
