package org.limen.analyses.planning;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.limen.analyses.Fixtures.said;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.limen.analyses.CommonSettings;
import org.limen.ensemble.output.Horizon;
import org.limen.ensemble.output.OutputFormula;
import org.limen.ensemble.output.Outputs;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.model.text.ModelParser;
import org.limen.planning.Ranking;
import org.limen.planning.Ranking.Strategy;
import org.limen.scenario.Data;
import org.limen.scenario.Request;
import org.limen.scenario.Result;
import org.limen.scenario.Row;
import org.limen.scenario.Table;
import org.limen.scenario.file.Overrides;
import org.limen.scenario.print.ICalendar;

class OptimiseTest {
  private static final String DECAY = "param u = 0|x' = -u*x|x(0) = 1";
  private static final String ROSS =
      "param u1 = 0, u2 = 0, p = 0|x' = 0.3*(1 - u1)*z*(1 - x) - 0.05*x|x(0) = 0.1|z(0) = 0.05"
          + "|z' = 0.15*(1 - u1)*x*(1 - z) - (0.1 + 0.2*u2)*z";
  private static final String ROSS_COST = "integral(x + 0.5*u1^2 + 0.2*u2^2)";
  private static final String SPRAYED =
      ROSS + "|spent' = 0|every 10 times 5: z = (1 - p)*z; spent = spent + p^2";
  private static final String SIR =
      "param u = 0|S' = -0.3*(1 - u)*S*I/1000|I' = 0.3*(1 - u)*S*I/1000 - 0.1*I|S(0) = 990|I(0) = 10";
  private static final String MALARIA =
      """
      param u1 = 0, u2 = 0, u3 = 0, u4 = 0, muh = 5e-5
      Nh = Sh + Eh + Ih + Rh
      to_host = (1 - u1)*0.3*0.2*Iv/Nh
      to_vector = (1 - u1)*0.3*0.3*Ih/Nh
      cure = 0.01 + 0.1*u2
      muv = 0.1 + 0.1*u3
      Sh' = 0.05 - to_host*Sh + 0.005*Rh - muh*Sh
      Eh' = to_host*Sh - (1/12 + muh)*Eh
      Ih' = Eh/12 - (cure + muh + 1e-4)*Ih
      Rh' = cure*Ih - (0.005 + muh)*Rh
      Sv' = 500*(1 - 0.6*u4) - to_vector*Sv - muv*Sv
      Ev' = to_vector*Sv - (0.1 + muv)*Ev
      Iv' = 0.1*Ev - muv*Iv
      running = Eh + 2*Ih + 0.01*(Sv + Ev + Iv) + (400*u1^2 + 300*u2^2 + 600*u3^2 + 200*u4^2)/2
      Sh(0) = 800; Eh(0) = 50; Ih(0) = 100; Rh(0) = 50; Sv(0) = 4500; Ev(0) = 300; Iv(0) = 200
      """;

  private static Request problem(String model, double to, String vary, String cost) {
    return Request.of(Values.of(ModelParser.parse(model.replace('|', '\n'), "test")))
        .with("to", Double.toString(to))
        .with("vary", vary.split(" "))
        .with("cost", cost);
  }

  private static Result solved(Request request) {
    Result result = request.run(new Optimise());
    assertEquals(Data.of(true), result.values().at("converged"), result.warnings().toString());
    return result;
  }

  private static double cell(Result result, double time, String column) {
    Table table = result.primaryTable().orElseThrow();
    Row row =
        result.rows(table).stream().filter(each -> each.number(0) == time).findAny().orElseThrow();
    return row.number(table.columns().indexOf(column));
  }

  /** A formula from a plain run of the scenario that the result offers. */
  private static double saved(Request request, Result result, String formula) {
    Values values = Overrides.offered(result.offers().getFirst(), result).apply(request.model());
    return Outputs.of(values.model(), List.of(OutputFormula.parse(formula, values.model())))
        .evaluator(Horizon.until(request.get(CommonSettings.TO)))
        .evaluate(values, Progress.NONE)
        .require(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '"',
      textBlock =
          """
          param u = 0|x' = u|x(0) = 1        @ 1     @ u=-10:10   @ integral(x^2 + u^2)   @ t > 0     @ 0.7615941560
          param u = 0|x' = u|x(0) = 1        @ 1     @ u=-1e4:1e4 @ integral(x^2 + u^2)   @ t > 0     @ 0.7615941560
          param u = 0|x' = u|x(0) = 1        @ 1     @ u=-10:10   @ integral(u^2)         @ x == 3    @ 4
          param u = 0|x' = u*x|x(0) = 1      @ 3.137 @ u=0:1      @ -integral((1 - u)*x)  @ t > 0     @ -8.473977529
          param u = 0|x' = u|x(0) = 1        @ 2.3   @ u=-1:1     @ integral(x^2)         @ t > 0     @ 0.3333333333
          param u = 0, k = 2*u|x' = -k*x|x(0) = 1 @ 10 @ u=0:5    @ integral(u^2)         @ x < 1e-20 @ 53.01898110
          """)
  void closedForms(String model, double to, String vary, String cost, String end, double least) {
    Request request = problem(model, to, vary, cost).with("subject-to", end);
    Result result = solved(request);
    assertEquals(least, result.number("cost"), 1e-6 * Math.abs(least));
    assertEquals(least, saved(request, result, cost), 1e-6 * Math.abs(least));
  }

  @ParameterizedTest
  @CsvSource({"1", "0.9123"})
  void aBudgetIsSpentAtOnceAndTheSwitchIsSharp(double budget) {
    Result result =
        solved(
            problem(DECAY, 4, "u=0:1", "integral(x)")
                .with("subject-to", "integral(u) <= " + budget));
    assertEquals(1 + (3 - budget) * Math.exp(-budget), result.number("cost"), 1e-7);
    assertEquals((4 - budget) * Math.exp(-budget), result.number("conditions", "0", "price"), 1e-3);
    assertTrue(
        said(result).contains("u is 1 until t = " + (budget == 1 ? "1" : "0.9123") + ", then 0."),
        said(result));
  }

  /** The least cost is P(0) times the start squared, where P solves Riccati's equation. */
  @ParameterizedTest
  @CsvSource({"1", "2", "3", "4", "5", "6"})
  void seasonalPulsedProblemsAgreeWithRiccati(int seed) {
    Random random = new Random(7919L * seed);
    String values =
        "param a = %s, b = %s, r = %s, k = %s"
            .formatted(
                random.nextDouble(-1, 1),
                random.nextDouble(0.5, 2),
                random.nextDouble(0.3, 3),
                random.nextDouble(0.2, 1.5));
    Values backwards =
        problem(
                values + "|P' = 1 + 2*a*cos(5 - t)*P - b^2*P^2/r|P(0) = 2|at 2: P = k^2*P",
                5,
                "a=0:1",
                "P")
            .values();
    double least =
        Outputs.of(backwards.model(), OutputFormula.states(backwards.model()))
            .evaluator(Horizon.until(5))
            .evaluate(backwards, Progress.NONE)
            .require(0);
    Request request =
        problem(
            values + ", u = 0|x' = a*cos(t)*x + b*u|x(0) = 1|at 3: x = k*x",
            5,
            "u=-9:9",
            "integral(x^2 + r*u^2) + 2*x^2");
    assertEquals(least, solved(request).number("cost"), 1e-6 * least);
  }

  @Test
  void twoControlsInEitherOrder() {
    Result result = solved(problem(ROSS, 100, "u1=0:0.9 u2=0:0.9", ROSS_COST));
    assertEquals(23.62845, result.number("cost"), 1e-5);
    assertEquals(0.6631, cell(result, 20, "u1"), 1.5e-4);
    assertEquals(0.3529, cell(result, 20, "u2"), 1.5e-4);
    Result swapped = solved(problem(ROSS, 100, "u2=0:0.9 u1=0:0.9", ROSS_COST));
    assertEquals(result.values(), swapped.values());
  }

  @Test
  void aDoseForEachPulse() {
    Request request = problem(SPRAYED, 60, "p=0:0.95", "integral(x) + 2*spent");
    Result result = solved(request);
    assertEquals(32.876594, result.number("cost"), 2e-6);
    double[] doses = {0.78269, 0.53208, 0.37984, 0.27808, 0.15562};
    for (int k = 0; k < doses.length; k++) {
      assertEquals(doses[k], cell(result, 10 * (k + 1), "p"), 5e-5);
    }
    assertEquals(32.876594, saved(request, result, "integral(x) + 2*spent"), 2e-6);
  }

  @Test
  void malariaWithFourControls() {
    Request request =
        problem(MALARIA, 100, "u1=0:0.9 u2=0:0.9 u3=0:0.9 u4=0:0.9", "integral(running)");
    Result result = solved(request);
    assertEquals(20096.114, result.number("cost"), 2e-3);
    assertEquals(91971.53, result.number("cost_without"), 1e-2);
    double[] midway = {0.2595, 0.4090, 0.1736, 0.2309};
    for (int c = 0; c < midway.length; c++) {
      assertEquals(midway[c], cell(result, 50, "u" + (c + 1)), 1.5e-4);
    }
    assertEquals(20096.114, saved(request, result, "integral(running)"), 2e-3);
  }

  @Test
  void heldControlsChangeOnlyWeeklyAndCostALittleMore() {
    Result result = solved(problem(ROSS, 100, "u1=0:0.9 u2=0:0.9", ROSS_COST).with("hold", "7"));
    assertEquals(cell(result, 14, "u1"), cell(result, 20, "u1"));
    assertTrue(cell(result, 21, "u1") < cell(result, 20, "u1"));
    assertTrue(result.number("cost") > 23.6285 && result.number("cost") < 23.8);
  }

  /** Bryson and Denham's problem, whose least cost is 4/(9*limit). */
  @Test
  void aLimitAlongTheWay() {
    Request request =
        problem("param u = 0|x' = v|v' = u|v(0) = 1", 1, "u=-20:20", "integral(u^2)/2")
            .with("subject-to", "x == 0 and v == -1", "peak(x) <= 1/9");
    Result result = solved(request);
    assertEquals(4, result.number("cost"), 1e-4);
    assertTrue(saved(request, result, "peak(x)") <= 1.0 / 9);
  }

  /** Do nothing until I reaches the limit, then hold it there until S has fallen to 1000/3. */
  @Test
  void flatteningTheCurveWithTheLeastEffort() {
    Request request =
        problem(SIR, 200, "u=0:0.9", "integral(u)").with("subject-to", "peak(I) < 100");
    double herd = 1000 / 3.0;
    double first = 850;
    for (int round = 0; round < 40; round++) {
      first = 900 + herd * Math.log(first / 990);
    }
    Result result = solved(request);
    assertEquals((first - herd - herd * Math.log(first / herd)) / 10, result.number("cost"), 4e-4);
    double peak = saved(request, result, "peak(I)");
    assertTrue(peak < 100 && peak > 99.99, "peak " + peak);
  }

  @Test
  void theLeastPeakForThatEffortIsThatLimit() {
    Request request =
        problem(SIR, 200, "u=0:0.9", "peak(I)").with("subject-to", "integral(u) <= 20.3815");
    assertEquals(100, solved(request.with("starts", "2")).number("cost"), 2e-3);
  }

  @Test
  void aLimitOutOfReachGivesNoCost() {
    Result result =
        problem(SIR, 100, "u=0:0.1", "integral(u^2)")
            .with("subject-to", "peak(I) < 20")
            .run(new Optimise());
    assertEquals(Data.of(false), result.values().at("converged"));
    assertTrue(result.finding("infeasible").isPresent() && result.warns("infeasible"));
    assertEquals(List.of(), result.offers());
  }

  @Test
  void startsThatDisagreeAreReported() {
    Result result =
        solved(
            problem(
                    "param u = 0|x' = u",
                    1,
                    "u=-1:1",
                    "(x^2 - 0.25)^2 + 0.02*x + 0.01*integral(u^2)")
                .with("starts", "12"));
    assertTrue(result.warns("starts-disagree"));
    assertTrue(cell(result, 1, "x") < 0);
  }

  @Test
  void subsetsSplitTheCostIntoSpendingAndBurden() {
    Result result =
        solved(
            problem(SPRAYED, 60, "u2=0:0.9 p=0:0.95", "integral(x + 0.2*u2^2) + 2*spent")
                .with("subsets", "true"));
    double without = result.number("cost_without");
    for (int k = 0; k < 4; k++) {
      Data each = result.values().at("strategies").at(Integer.toString(k));
      double objective = each.at("objective").number();
      assertEquals(
          objective, without - each.at("averted").number() + each.at("cost").number(), 1e-8);
      assertEquals(k == 0, each.at("cost").number() == 0);
      if (each.at("name").equals(Data.of("p"))) {
        assertEquals(32.876594, objective, 2e-6);
      }
    }
  }

  @Test
  void aScheduleHasDatesAndGoesIntoACalendar() {
    Result result =
        solved(
            problem("time days|" + SPRAYED, 28, "u2=0:0.9 p=0:0.95", "integral(x + u2^2) + spent")
                .with("hold", "14")
                .with("start-date", "2027-03-01"));
    Table table =
        result.tables().stream()
            .filter(each -> "schedule".equals(each.id()))
            .findAny()
            .orElseThrow();
    String text = ICalendar.of("Spray; then, wait", table.columns(), result.rows(table));
    assertEquals(4, text.split("BEGIN:VEVENT").length - 1);
    assertTrue(text.contains("DTSTART;VALUE=DATE:20270315\r\nDTEND;VALUE=DATE:20270329"), text);
    assertTrue(text.contains("DTSTART;VALUE=DATE:20270311\r\nDTEND;VALUE=DATE:20270312"), text);
    assertTrue(text.contains("SUMMARY:Spray\\; then\\, wait"), text);
    assertTrue(text.lines().allMatch(line -> line.length() <= 75), text);
  }

  @Test
  void aStrategyThatAMixBeatsIsExtendedlyDominated() {
    List<Ranking.Ranked> ranked =
        Ranking.of(
            List.of(
                new Strategy("d", 400, 4),
                new Strategy("e", 200, 2),
                new Strategy("b", 100, 1),
                new Strategy("a", 0, 0),
                new Strategy("c", 150, 3)));
    assertEquals(
        List.of("frontier", "extendedly_dominated", "frontier", "dominated", "frontier"),
        ranked.stream().map(each -> each.status().key()).toList());
    assertEquals(50, ranked.get(2).icer());
    assertEquals(250, ranked.get(4).icer());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '"',
      textBlock =
          """
          param u = 0|x' = -u*x                 @ x + u^2         @ Write integral(u)
          param u = 0|x' = 0|at 1: x = u        @ x + u^2         @ Count it in the model
          param u = 1|x' = 0|every u: x = 1     @ x               @ times of a pulse
          param u = 0|x' = 0                    @ x               @ controls nothing
          param u = 0|x' = 0|at 9: x = u        @ x               @ falls within the run
          param u = 0|x' = -u*x|infected x      @ r0()            @ with plan
          param u = 0|x' = -u*x                 @ 3               @ does not depend
          """)
  void whatCannotBeAskedIsExplained(String model, String cost, String expected) {
    String message =
        assertThrows(
                InputException.class, () -> problem(model, 4, "u=0.5:1", cost).run(new Optimise()))
            .getMessage();
    assertTrue(message.contains(expected), message);
  }
}
