package org.limen.chance.runs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.limen.chance.events.JumpModel;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.model.expr.Expr;
import org.limen.model.text.FormulaParser;
import org.limen.model.text.ModelParser;
import org.limen.solver.Grid;

/** Runs against known distributions, within four standard errors. */
class StochasticRunsTest {
  private static final String HOST_VECTOR =
      """
      param beta = 0.2/1000, births = 200
      Sh' = -beta*Sh*Iv
      Eh' = beta*Sh*Iv - 0.2*Eh
      Ih' = 0.2*Eh - Ih/6
      Rh' = Ih/6
      Sv' = births - beta*Sv*Ih - 0.1*Sv
      Ev' = beta*Sv*Ih - 0.2*Ev
      Iv' = 0.1*Ev - 0.1*Iv
      Sh(0) = 997; Ih(0) = 3; Sv(0) = 2000
      infected Eh, Ih, Ev, Iv
      """;

  private static List<SamplePath> runs(
      String text, String outputs, Method method, int count, double... times) {
    Model model = ModelParser.parse(text, "test");
    FormulaParser parser =
        FormulaParser.of(model)
            .withQueries(Map.of("peak", 1, "first", 1, "integral", 1, "initial", 1));
    List<Expr> formulas =
        Stream.of(outputs.split(";")).map(each -> parser.parse(each, each)).toList();
    StochasticSimulator simulator =
        StochasticModel.of(JumpModel.of(model), formulas)
            .simulator(Values.of(model), times, method);
    return LongStream.range(0, count)
        .mapToObj(run -> simulator.run(1, run, Progress.NONE))
        .toList();
  }

  private static double[] last(List<SamplePath> runs) {
    return runs.stream().mapToDouble(run -> run.values()[run.values().length - 1]).toArray();
  }

  private static double[] atEnd(String text, String output, Method method, int count, double to) {
    return last(runs(text, output, method, count, 0, to));
  }

  private static void assertMean(double mean, double[] sample) {
    assertEquals(
        mean, StatUtils.mean(sample), 4 * Math.sqrt(StatUtils.variance(sample) / sample.length));
  }

  private static void assertMoments(double mean, double variance, double[] sample) {
    assertMean(mean, sample);
    assertMean(variance, DoubleStream.of(sample).map(x -> (x - mean) * (x - mean)).toArray());
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void ratesFollowTheTimeBetweenEventsOnAnyGrid(Method method) {
    assertMoments(50, 50, atEnd("X' = t", "X", method, 8000, 10));
    assertMoments(50, 50, last(runs("X' = t", "X", method, 2000, Grid.rows(101, 0, 10).times())));
    assertMoments(30, 30, atEnd("X' = if(mod(t, 7) > 6.9, 100, 0)", "X", method, 2000, 22));
    double seasons = 1e5 * (1 - Math.cos(20)) + 2e6;
    assertMoments(
        seasons,
        seasons,
        atEnd("X' = 1e5*(1 + sin(t))", "X", method, method == Method.EXACT ? 20 : 2000, 20));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 1000})
  void oneIndividualLivesAnExponentialTime(int rows) {
    assertMean(
        1 / Math.E,
        last(
            runs("X' = -0.1*X\nX(0) = 1", "X", Method.AUTO, 5000, Grid.rows(rows, 0, 10).times())));
  }

  @Test
  void meanTimeToElimination() {
    String sis = "I' = 1.5*I*(20 - I)/20 - I\nI(0) = 5\ninfected I";
    assertMean(
        14.259439,
        runs(sis, "I", Method.EXACT, 10_000, 0, 1000).stream()
            .mapToDouble(SamplePath::eliminationTime)
            .toArray());
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void immigrationAndDeathArePoisson(Method method) {
    double mean = 3000 * (1 - Math.exp(-1));
    assertMoments(
        mean,
        mean,
        atEnd("X' = 300 - 0.1*X", "X", method, method == Method.EXACT ? 3000 : 30_000, 10));
  }

  @Test
  void leapsStayWithinTheNoiseOfAHugePopulation() {
    double kept = Math.exp(-2);
    assertMoments(
        1e9 * kept,
        1e9 * kept * (1 - kept),
        atEnd("X' = -X\nX(0) = 1e9", "X", Method.AUTO, 300, 2));
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void nothingGoesNegative(Method method) {
    List<SamplePath> pairs = runs("2*X -> Y: X^2\nX(0) = 9", "X", method, 200, 0, 50);
    assertTrue(DoubleStream.of(last(pairs)).allMatch(x -> x == 1));
    assertTrue(pairs.getFirst().blocked().get(0));
    assertTrue(
        DoubleStream.of(atEnd("X' = -500\nX(0) = 2000", "X", method, 200, 10))
            .allMatch(x -> x == 0));
  }

  @Test
  void startsAreWholeOrRefused() {
    assertEquals(8, atEnd("X' = -1e-30*X\nX(0) = (0.1 + 0.7)*10", "X", Method.AUTO, 1, 1)[0]);
    String shares = "s' = -s*i\ni' = s*i - 0.5*i\ns(0) = 0.99\ni(0) = 0.01\ninfected i\n";
    assertTrue(
        assertThrows(InputException.class, () -> atEnd(shares, "i", Method.AUTO, 1, 1))
            .getMessage()
            .contains("population size"));
    double[] counted =
        atEnd(
            "S' = -S*I/500\nI' = S*I/500 - 0.5*I\nS(0) = 495\nI(0) = 5",
            "S/500",
            Method.EXACT,
            2000,
            30);
    assertSameDistribution(
        counted, atEnd(shares + "population 500: s", "s", Method.EXACT, 2000, 30));
  }

  @Test
  void aPulseIsOneDrawThatKeepsTotals() {
    String pulse =
        "S' = 0\nV' = 0\nR' = 0\nS(0) = 100\nat 1: S = (1 - 0.3)*S; V = V + 0.1*S; R = R + 0.2*S";
    assertMoments(20, 16, atEnd(pulse, "R", Method.EXACT, 10_000, 1));
    assertMoments(70, 21, atEnd(pulse, "S", Method.EXACT, 10_000, 1));
    assertTrue(
        DoubleStream.of(atEnd(pulse, "S + V + R", Method.EXACT, 200, 1))
            .allMatch(total -> total == 100));
    assertMoments(
        57.25,
        25 + 0.1875,
        atEnd(
            "M' = 0\nM(0) = 100\nevery 2 times 1: M = 0.5*M + 7.25", "M", Method.EXACT, 10_000, 9));
    assertTrue(
        DoubleStream.of(
                atEnd(
                    "M' = -1e-30*M\nM(0) = 25\nevery 1: M = max(0, M - 10)",
                    "M",
                    Method.EXACT,
                    50,
                    2))
            .allMatch(m -> m == 5));
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void aTriggerFiresAtTheEventThatMeetsIt(Method method) {
    String counter = "X' = 100\nn' = 0\nwhen X >= 250: X = 0; n = n + 1";
    assertMoments(1000, 1000, atEnd(counter, "X + 250*n", method, 2000, 10));
    assertTrue(
        DoubleStream.of(atEnd(counter, "peak(X)", method, 100, 10)).allMatch(peak -> peak == 250));
    assertMoments(2.5, 0.025, atEnd("X' = 100", "first(X >= 250)", method, 2000, 10));
    assertMoments(
        75,
        75,
        atEnd(
            "X' = k\nk' = 0\nk(0) = 0.5\nwhen sin(t) < 0: k = (75 - pi/2)/(5 - pi)",
            "X",
            method,
            2000,
            5));
  }

  @Test
  void continuousStatesFollowAndSteerTheEvents() {
    assertMoments(150, 1000, atEnd("X' = 3\nC' = X\ncontinuous C", "C", Method.EXACT, 5000, 10));
    assertMoments(150, 1000, atEnd("X' = 3", "integral(X)", Method.AUTO, 5000, 10));
    double mean = 40 * (1 - Math.exp(-2));
    assertMoments(
        mean,
        mean,
        atEnd("X' = T\nT' = -0.5*T\nT(0) = 20\ncontinuous T", "X", Method.AUTO, 500, 4));
  }

  @Test
  void aPopulationThatDiesOutLeavesNoUndefinedRate() {
    String model = "N = S + I\nS' = -2*S/N*I - S\nI' = 2*S/N*I - I\nS(0) = 5\nI(0) = 2";
    assertTrue(DoubleStream.of(atEnd(model, "N", Method.AUTO, 200, 100)).allMatch(n -> n == 0));
  }

  @Test
  void fixedDelaysAreScheduled() {
    String stage =
        "born = if(t < 0, 0, 20)*A\nA' = 0\nA(0) = 1\nL' = born - born(t - 3)*exp(-0.2*3) - 0.2*L\nM' = born(t - 3)*exp(-0.2*3)";
    double waiting = 100 * (1 - Math.exp(-0.6));
    assertMoments(waiting, waiting, atEnd(stage, "L", Method.AUTO, 3000, 10));
    assertMoments(
        140 * Math.exp(-0.6), 140 * Math.exp(-0.6), atEnd(stage, "M", Method.AUTO, 3000, 10));
    assertTrue(DoubleStream.of(atEnd(stage, "M", Method.AUTO, 100, 2.99)).allMatch(m -> m == 0));
    // Each leaver arrives two days later or never, and so does each who left before the start.
    String hidden = "S' = -0.5*S*K\nK' = 0\nK(0) = 1\nI' = 0.4*0.5*S(t - 2)*K(t - 2)\nS(0) = 50\n";
    assertMoments(20, 12, atEnd(hidden + "history S = 0", "I", Method.EXACT, 4000, 60));
    assertMoments(40, 32, atEnd(hidden, "I", Method.EXACT, 4000, 60));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "X' = X*(1 - X(t - 2)/100)|X(t - 2)",
        "X' = 5 - X(t - 2)|no event filled",
        "X' = 5*K - 5*K(t - 2) - 0.1*X; K' = -K; K(0) = 5|survival"
      })
  void otherDelaysAreRefusedByName(String model, String named) {
    String message =
        assertThrows(AnalysisException.class, () -> atEnd(model, "X", Method.AUTO, 1, 5))
            .getMessage();
    assertTrue(message.contains(named), message);
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "LEAP"})
  void leapsGiveTheExactFinalSizesAndPeaks(Method method) {
    double[] times = Grid.rows(11, 0, 300).times();
    List<SamplePath> exact = runs(HOST_VECTOR, "peak(Ih)", Method.EXACT, 600, times);
    List<SamplePath> leapt = runs(HOST_VECTOR, "peak(Ih)", method, 1500, times);
    assertTrue(leapt.getFirst().leapt() > leapt.getFirst().drawn());
    assertSameDistribution(last(exact), last(leapt));
    assertSameDistribution(
        exact.stream().mapToDouble(SamplePath::infections).toArray(),
        leapt.stream().mapToDouble(SamplePath::infections).toArray());
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void aRunDependsOnNoneBeforeIt(Method method) {
    Model model =
        ModelParser.parse(
            HOST_VECTOR.replace("births - ", "births*(1 + 0.5*cos(t/20)) - ")
                + "every 9: Sv = 0.7*Sv",
            "test");
    StochasticModel code =
        StochasticModel.of(
            JumpModel.of(model), List.of(model.stateReference(3), model.stateReference(4)));
    double[] times = {0, 30, 60};
    StochasticSimulator used = code.simulator(Values.of(model), times, method);
    for (int run = 0; run < 20; run++) {
      assertArrayEquals(
          code.simulator(Values.of(model), times, method).run(7, run, Progress.NONE).values(),
          used.run(7, run, Progress.NONE).values());
    }
  }

  /** Kolmogorov and Smirnov's distance, within its 99.99% point. */
  private static void assertSameDistribution(double[] one, double[] other) {
    double distance = new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(one, other);
    assertTrue(
        distance < 2.2 * Math.sqrt(1.0 / one.length + 1.0 / other.length), "distance " + distance);
  }
}
