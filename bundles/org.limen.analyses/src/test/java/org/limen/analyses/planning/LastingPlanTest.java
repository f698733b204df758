package org.limen.analyses.planning;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.limen.analyses.Fixtures;
import org.limen.model.Values;
import org.limen.model.text.ModelParser;
import org.limen.scenario.Data;
import org.limen.scenario.Request;
import org.limen.scenario.Result;

class LastingPlanTest {
  private static final String SEASONAL =
      """
      time days
      param b = 0.3, g = 0.1, eps = 0.9, u = 0 in [0, 0.3]
      I' = b*(1 + eps*cos(2*pi*t/365))*I*(1 - I/1e4) - (g + u)*I
      I(0) = 100
      period 365
      infected I
      """;

  private static Request lasting(String goal) {
    return Request.of(Values.of(ModelParser.parse(SEASONAL, "test")))
        .with("goal", goal)
        .with("lasting", "true")
        .with("vary", "u=0:0.3");
  }

  @Test
  void aGoalThatHoldsOnlyOnAverageSaysSoAndGivesThePeak() {
    Result plan = lasting("I < 1000").run(new Plan());
    String said = Fixtures.said(plan);
    assertTrue(said.contains("on average in the long run") && said.contains("I averages 99"), said);
    assertFalse(said.contains("for good") || said.contains("settles"), said);
    assertTrue(
        plan.finding("only-on-average").orElseThrow().text().contains("peaks at 5143"), said);
  }

  @Test
  void aGoalThatMustAlwaysHoldIsMetAtThePeak() {
    for (String goal : List.of("I < 1000", "-I > -1000")) {
      Result plan = lasting(goal).with("always", "true").run(new Plan());
      assertEquals(0.196629, plan.number("limit", "u"), 1e-6);
      assertEquals(1000, Math.abs(plan.number("result")), 30);
      assertTrue(Fixtures.said(plan).contains("for good"));
      assertEquals(Data.of(true), plan.values().at("confirmed"));
    }
  }
}
