package org.limen.analyses.planning;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.limen.analyses.Fixtures.said;
import static org.limen.analyses.Fixtures.shipped;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Values;
import org.limen.model.text.FormulaParser;
import org.limen.model.text.ModelParser;
import org.limen.scenario.Data;
import org.limen.scenario.Request;
import org.limen.scenario.Result;

class PlanTest {
  private static final Model WOLBACHIA = shipped("wolbachia", "wolbachia-release").model();
  private static final Model CULLING = shipped("dengue", "dengue-culling").model();
  private static final String DECAY =
      "time days\nparam k = 0.1, u = 0\nx' = -(k + u)*x\nx(0) = 100";

  private static Request campaign(String changes) {
    FormulaParser parser = FormulaParser.of(WOLBACHIA);
    Values values =
        Values.of(
                WOLBACHIA,
                parser.parseAssignments(
                    "b1=0.75,d=0.035,D=0,q=1,tau=0.9,theta1=0.8,theta2=4,releases=14", "test"),
                Map.of())
            .with(parser.parseAssignments(changes, "test"), Map.of());
    return Request.of(values.withStart(new double[] {20, 20, 0, 0}));
  }

  private static Request typed(String text) {
    return Request.of(Values.of(ModelParser.parse(text, "test")));
  }

  @ParameterizedTest
  @CsvSource({
    "T=7, releases, 1:14, 5",
    "T=7, theta1, 0:2, 0.43603",
    "theta2=0, theta1, 0:2, 1.03455",
    "T=7, T, 5:15, 10.3228"
  })
  void leastCampaignThatLasts(String changes, String unknown, String range, double limit) {
    Result plan =
        campaign(changes)
            .with("goal", "FI > FU")
            .with("lasting", "true")
            .with("vary", unknown + "=" + range)
            .run(new Plan());
    assertEquals(limit, plan.number("limit", unknown), 1e-4);
    assertEquals(limit, plan.number("values", unknown), 1e-3 * limit);
    assertEquals(0.948876586, plan.number("attractor", "FU"), 1e-7);
    assertEquals(7.247551985, plan.number("attractor", "FI"), 1e-7);
    assertEquals(Data.of(true), plan.values().at("confirmed"));
  }

  @ParameterizedTest
  @CsvSource({"m=0:100, 8", "m=0:5, 5"})
  void whatHelpsWhenLowIsMadeGreatest(String range, double greatest) {
    Result plan =
        typed("param m = 20\nI' = m*I - 8.5*I\nnew I = m*I\ninfected I")
            .with("goal", "r0() < 1")
            .with("vary", range)
            .with("whole", "m")
            .run(new Plan());
    assertEquals(greatest, plan.number("values", "m"));
  }

  @Test
  void aGoalOnTheRunSaysHowLongTheRunIs() {
    Result plan =
        typed(DECAY).with("goal", "integral(x) < 500").with("vary", "u=0:1").run(new Plan());
    assertEquals(0.1, plan.number("limit", "u"), 1e-7);
    assertTrue(said(plan).contains("integral(x) < 500 up to day 365"), said(plan));
  }

  @Test
  void saysWhenTheUnknownMakesNoDifference() {
    Result plan = typed(DECAY).with("goal", "peak(x) < 50").with("vary", "u=0:1").run(new Plan());
    assertTrue(said(plan).contains("Every u that was judged gives this same result"), said(plan));
  }

  @Test
  void aDateHasAYearOfFourDigits() {
    Request request = typed(DECAY).with("goal", "x < 50").with("by", "500");
    assertThrows(
        InputException.class, () -> request.with("start-date", "+999999999-12-31").run(new Plan()));
  }

  @ParameterizedTest
  @CsvSource({"u + 0.1 > 0.3, 0.2001", "u >= 0.25, 0.25"})
  void roundingErrorDoesNotReachAStrictGoal(String goal, double least) {
    Result plan = typed(DECAY).with("goal", goal).with("vary", "u=0:0.8").run(new Plan());
    assertEquals(least, plan.number("values", "u"));
  }

  @Test
  void waitingTimeAndDatesOfThePresentPlan() {
    Result plan =
        campaign("T=7")
            .with("goal", "FI/(FU + FI) > 0.8")
            .with("by", "2027-06-07")
            .with("start-date", "2027-03-01")
            .run(new Plan());
    assertEquals(50.4440, plan.number("waiting_time"), 1e-4);
    assertEquals(Data.of("2027-03-08"), plan.values().at("schedule").at("0", "date"));
    assertEquals(Data.of("2027-06-07"), plan.values().at("schedule").at("13", "date"));
  }

  @Test
  void malesAloneSuppressOnlyInNumbers() {
    Result few =
        campaign("theta1=0").with("goal", "FU < 0.01*initial(FU)").with("at", "98").run(new Plan());
    assertEquals(Data.of(false), few.values().at("reached"));
    assertEquals(10.4803, few.number("result"), 1e-4);
    assertEquals(
        Data.of(true),
        campaign("theta1=0,theta2=20")
            .with("goal", "FU < 1e-7")
            .with("at", "98")
            .run(new Plan())
            .values()
            .at("reached"));
  }

  @Test
  void aGoalThatIsMetInTimeNeedNotLast() {
    Request males = campaign("theta1=0,theta2=20").with("goal", "FU < 1").with("by", "98");
    assertEquals(Data.of(true), males.run(new Plan()).values().at("reached"));
    assertEquals(
        Data.of(false), males.with("lasting", "true").run(new Plan()).values().at("reached"));
  }

  @Test
  void cheapestSprayingSchedule() {
    Result plan =
        Request.of(Values.of(CULLING))
            .with("goal", "r0() <= 1")
            .with("vary", "phi=0:1", "T=1:12")
            .with("cost", "(1 - 4*ln(1 - phi))/T")
            .run(new Plan());
    assertEquals(4.9446, plan.number("limit", "T"), 5e-5);
    assertEquals(0.7291, plan.number("limit", "phi"), 5e-5);
    assertEquals(1.2588225, plan.number("limit_cost"), 1e-7);
    assertEquals(Data.of(true), plan.values().at("confirmed"));
  }

  @ParameterizedTest
  @CsvSource({"a, b, c", "c, a, b", "b, c, a"})
  void aBudgetGoesToWhatWorksBestInAnyOrder(String first, String second, String third) {
    Result plan =
        typed(
                "param a = 0 in [0, 2], b = 0 in [0, 2], c = 0 in [0, 2]\n"
                    + "x' = -(a + 2*b + 3*c)*x\nx(0) = 1")
            .with("goal", "a + b + c <= 1")
            .with("at", "1")
            .with("vary", first, second, third)
            .with("cost", "x")
            .run(new Plan());
    assertEquals(1, plan.number("values", "c"));
    assertEquals(Math.exp(-3), plan.number("cost"), 1e-9);
    assertEquals(Data.of(true), plan.values().at("optimal"));
    assertEquals(Data.of("c"), plan.values().at("allocation").at("0", "name"));
  }

  @ParameterizedTest
  @CsvSource({"u=0:1, u=0:1", "u=0:1, k=0.1:0.2"})
  void aCostNeedsNoGoal(String first, String second) {
    Result plan =
        typed(DECAY)
            .with("vary", Stream.of(first, second).distinct().toArray(String[]::new))
            .with("at", "10")
            .with("cost", "x + 100*u + 1000*k")
            .run(new Plan());
    assertEquals(Math.log(10) / 10 - 0.1, plan.number("limit", "u"), 1e-5);
    assertTrue(said(plan).contains("The cheapest plan found is"), said(plan));
  }

  private static Result allocation(String districts) {
    return typed(
            districts
                + """

                param a = 0.3, b = 0.4, c = 0.5, r = 1/6, mu = 0.1, phi[i] = 0.3 in [0, 1]
                present[j] = sum(i, P[i, j]*H[i])
                bitten[j] = a*c*M[j]*sum(i, P[i, j]*I[i])/present[j]
                I[i]' = a*b*(H[i] - I[i])*sum(j, P[i, j]*Z[j]/present[j]) - r*I[i]
                M[j]' = mu*m[j]*H[j] - bitten[j] - mu*M[j]
                Z[j]' = bitten[j] - mu*Z[j]
                M[j](0) = m[j]*H[j]
                every 7: M[j] = (1 - phi[j])*M[j]; Z[j] = (1 - phi[j])*Z[j]
                infected I, Z
                """)
        .with("goal", "r0() <= 1")
        .with("vary", "phi[i]")
        .with("cost", "sum(i, -H[i]*ln(1 - phi[i]))/1000")
        .run(new Plan());
  }

  /** Three copies of the districts, with no travel between copies, cost three times as much. */
  @ParameterizedTest
  @CsvSource({"1", "3"})
  void theCheapestAllocationAmongDistricts(int copies) {
    Result plan =
        allocation(
            """
            index i, j = 1..%d
            pick(k, x, y, z) = if(mod(k, 3) == 1, x, if(mod(k, 3) == 2, y, z))
            param H[i] = pick(i, 12000, 30000, 8000), m[i] = pick(i, 1.5, 0.8, 3)
            param P[i, j] = if(ceil(i/3) == ceil(j/3), pick(i, pick(j, .8, .15, .05), pick(j, .05, .9, .05), pick(j, .1, .2, .7)), 0)"""
                .formatted(3 * copies));
    assertEquals(5.503464 * copies, plan.number("limit_cost"), copies == 1 ? 2e-6 : 1e-3);
    assertEquals(0.14847, plan.number("limit", "phi[1]"), 3e-4);
    assertEquals(0, plan.number("values", "phi[2]"));
    assertEquals(0.36036, plan.number("limit", "phi[3]"), 3e-4);
    assertEquals(Data.of(true), plan.values().at("optimal"));
  }

  @Test
  void eachOfManyPatchesIsBroughtJustToItsThreshold() {
    Result plan =
        typed(
                "index i = 1..12\nparam u[i] = 0 in [0, 1]\nI[i]' = 0.03*i*(1 - u[i])*I[i]*(1 - I[i]) - 0.1*I[i]\ninfected I")
            .with("goal", "r0() < 0.8")
            .with("vary", "u[i]")
            .with("cost", "sum(i, u[i]^2)")
            .run(new Plan());
    for (int i = 1; i <= 12; i++) {
      assertEquals(Math.max(0, 1 - 0.08 / (0.03 * i)), plan.number("values", "u[" + i + "]"), 2e-4);
    }
    assertEquals(Data.of(true), plan.values().at("optimal"));
  }

  /** Water-filling: each patch is cut to one level, or left alone if it starts below that. */
  @Test
  void aBudgetIsSharedAmongManyUnknowns() {
    int count = 60;
    List<Integer> patches = IntStream.rangeClosed(1, count).boxed().toList();
    Function<String, String> sum =
        name -> patches.stream().map(i -> name + i).collect(Collectors.joining(" + "));
    Result plan =
        typed(
                patches.stream()
                    .map(i -> "param u# = 0\nx#' = -u#*x#\nx#(0) = #".replace("#", "" + i))
                    .collect(Collectors.joining("\n")))
            .with("vary", patches.stream().map(i -> "u" + i + "=0:3").toArray(String[]::new))
            .with("goal", sum.apply("u") + " <= 20")
            .with("at", "1")
            .with("cost", sum.apply("x"))
            .run(new Plan());
    double level = count * Math.exp(-plan.number("limit", "u" + count));
    double spent = 0;
    for (int i : patches) {
      assertEquals(Math.max(0, Math.log(i / level)), plan.number("values", "u" + i), 2e-3);
      spent += plan.number("values", "u" + i);
    }
    assertTrue(spent <= 20 && spent > 19.99, "spent " + spent);
    assertEquals(Data.of(true), plan.values().at("optimal"));
  }

  @Test
  void wholeNumbersAreNotJustRounded() {
    // n pulses must leave a hundredth, so each kills 1 - 0.01^(1/n).
    Result plan =
        typed("param n = 1, p = 0.5\nx' = 0\nx(0) = 100\nevery 1 times n: x = (1 - p)*x")
            .with("goal", "x < 1")
            .with("by", "30")
            .with("vary", "n=1:30", "p=0:1")
            .with("cost", "n*(0.2 + p^2/(1 - p))")
            .run(new Plan());
    int best = 1;
    for (int n = 2; n <= 30; n++) {
      best = cost(n) < cost(best) ? n : best;
    }
    assertEquals(best, plan.number("values", "n"));
    assertEquals(cost(best), plan.number("limit_cost"), 1e-6);
    Data quicker = plan.values().at("trade_off").at("1");
    assertTrue(quicker.at("waiting_time").number() < best);
    assertEquals(cost((int) quicker.at("values", "n").number()), quicker.at("cost").number(), 5e-3);
  }

  private static double cost(int n) {
    double p = 1 - Math.pow(0.01, 1.0 / n);
    return n * (0.2 + p * p / (1 - p));
  }

  @Test
  void bestSexRatioForAFixedTotalBeatsItsNeighbours() {
    Request fixedTotal =
        campaign("theta2=4.8-theta1").with("goal", "FI/(FU + FI) > 0.8").with("by", "200");
    Result plan =
        fixedTotal
            .with("vary", "theta1=0:4.8")
            .with("cost", "first(FI/(FU + FI) > 0.8)")
            .run(new Plan());
    for (double females = 0.6; females <= 4.8; females += 0.7) {
      Result other =
          fixedTotal
              .withValues(fixedTotal.values().withParameter("theta1", females))
              .run(new Plan());
      assertTrue(plan.number("limit_cost") <= other.number("waiting_time") + 1e-6);
    }
  }

  @ParameterizedTest
  @CsvSource({"I <= 0, true", "not (I > 0), true", "I < 0, false", "not (I >= 0), false"})
  void aLevelThatIsMetExactly(String goal, boolean reached) {
    Result plan =
        typed("I' = -0.01*I\nI(0) = 10\nat 5: I = 0")
            .with("goal", goal)
            .with("by", "20")
            .run(new Plan());
    assertEquals(Data.of(reached), plan.values().at("reached"));
  }

  @Test
  void moreIsNotAlwaysBetter() {
    Result plan =
        typed("param u = 0\nx' = ((u - 0.61)^2 - 1e-4)*x\nx(0) = 1")
            .with("goal", "x < 1")
            .with("at", "10")
            .with("vary", "u=0:1")
            .run(new Plan());
    assertEquals(0.6, plan.number("limit", "u"), 1e-6);
    assertTrue(said(plan).contains("only for u from 0.6001 to 0.6199"), said(plan));
  }

  @Test
  void aGoalOutOfReachGivesTheNearestResult() {
    Result plan =
        typed(DECAY).with("goal", "x < 1").with("by", "10").with("vary", "u=0:0.2").run(new Plan());
    assertEquals(Data.of(false), plan.values().at("reached"));
    assertEquals(0.2, plan.number("nearest", "u"));
    assertEquals(100 * Math.exp(-3), plan.number("result"), 1e-7);
  }

  @Test
  void chanceAndSaferPlanMatchTheClosedForm() {
    Result plan =
        typed(DECAY)
            .with("goal", "x < 1")
            .with("by", "10")
            .with("vary", "u=0:1")
            .with("uncertain", "k=0:0.2")
            .with("n", "400")
            .run(new Plan());
    double needed = Math.log(100) / 10;
    assertEquals(needed - 0.1, plan.number("limit", "u"), 1e-7);
    assertEquals(0.5, plan.number("chance", "value"), 0.003);
    assertEquals(needed - 0.02, plan.number("robust", "values", "u"), 6e-4);
    assertEquals(0.9, plan.number("robust", "chance", "value"), 0.006);
  }

  @ParameterizedTest
  @CsvSource({
    "x, by, 10, must compare",
    "x == 1, by, 10, equality",
    "x < 1, n, 50, Say when",
    "x < 1, by, 1/3/2027, year-month-day",
  })
  void badSettingsAreExplained(String goal, String setting, String text, String expected) {
    String message =
        assertThrows(
                InputException.class,
                () -> typed(DECAY).with("goal", goal).with(setting, text).run(new Plan()))
            .getMessage();
    assertTrue(message.contains(expected), message);
  }
}
