package org.limen.analyses.ensemble;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.limen.model.Values;
import org.limen.model.text.ModelParser;
import org.limen.scenario.Data;
import org.limen.scenario.Request;
import org.limen.scenario.Result;
import org.limen.scenario.Row;
import org.limen.scenario.Table;
import org.limen.scenario.run.Library;

class SensitivityTest {
  private static final Sensitivity SENSITIVITY = new Sensitivity();
  private static final Request ABC =
      Request.of(
          Values.of(
              ModelParser.parse(
                  "param a = 1 in [0, 1], b = 1 in [0, 1], c = 1\nx' = -b*x\ny' = b*x\nx(0) = a",
                  "test")));

  @Test
  void prccOfTheWolbachiaMultiplier() {
    Map<String, Double> expected =
        Map.of(
            "b1", -0.061, "alpha", -0.489, "d", -0.717, "D", 0.876, "q", -0.840, "T", -0.335,
            "theta1", -0.539, "theta2", -0.060);
    Result result =
        Request.of(Values.of(Library.standard().open("wolbachia-release").model().orElseThrow()))
            .with("vary", "b1", "alpha", "d", "D", "q", "T", "theta1", "theta2")
            .with("output", "multiplier()")
            .with("n", "3000")
            .run(SENSITIVITY);
    assertEquals(0, result.number("failed"));
    expected.forEach((name, prcc) -> assertEquals(prcc, result.number("prcc", name), 0.06, name));
  }

  @Test
  void severalOutputsShareTheRunsAndEachGetsWhatItWouldAlone() {
    Request study = ABC.with("vary", "a", "b").with("to", "1").with("n", "200");
    Result all = study.with("output", "x, y", "c").run(SENSITIVITY);
    Result alone = study.with("output", "y").run(SENSITIVITY);
    assertEquals(alone.number("prcc", "b"), all.number("outputs", "1", "prcc", "b"), 1e-9);
    assertEquals(all.number("outputs", "0", "prcc", "b"), all.number("prcc", "b"));
    assertTrue(all.number("prcc", "b") < -0.5 && alone.number("prcc", "b") > 0.5);
    assertTrue(all.finding("constant").orElseThrow().text().contains("c is constant"));
    assertEquals(
        List.of("x", "y"),
        all.figures().getFirst().layers().stream().map(bars -> bars.style().name()).toList());
  }

  @Test
  void aSmallChangeOfALargeOutputIsNotTakenForNone() {
    String text = "param a = 0.5 in [0, 1], b = 0.5 in [0, 1]\nS' = -a - 2*b\nS(0) = 1e7";
    Result result =
        Request.of(Values.of(ModelParser.parse(text, "test")))
            .with("output", "S")
            .with("to", "1")
            .with("method", "sobol")
            .run(SENSITIVITY);
    assertEquals(0.2, result.number("total", "a"), 0.01);
    assertEquals(0.8, result.number("total", "b"), 0.01);
  }

  @Test
  void aBareShareVariesEveryOtherParameterAndKeepsSharesBelowOne() {
    Result result =
        ABC.with("vary", "±20%", "b=2 to 3")
            .with("output", "a + b + c")
            .with("n", "50")
            .run(SENSITIVITY);
    Table runs = result.tables().getFirst();
    assertEquals(List.of("a", "c", "b", "a + b + c"), runs.columns());
    for (Row row : result.rows(runs)) {
      assertEquals(0.9, row.number(0), 0.1);
      assertEquals(1, row.number(1), 0.2);
      assertEquals(2.5, row.number(2), 0.5);
    }
  }

  @Test
  void sobolIndicesOfIshigamisFunction() {
    Result result =
        ABC.with("vary", "a=-pi:pi", "b=-pi:pi", "c=-pi:pi")
            .with("output", "sin(a) + 7*sin(b)^2 + 0.1*c^4*sin(a)")
            .with("method", "sobol")
            .with("n", "8192")
            .run(SENSITIVITY);
    Map.of("a", 0.3139, "b", 0.4424, "c", 0.0)
        .forEach((name, share) -> assertEquals(share, result.number("first_order", name), 0.02));
    Map.of("a", 0.5576, "b", 0.4424, "c", 0.2437)
        .forEach((name, share) -> assertEquals(share, result.number("total", name), 0.02));
  }

  @Test
  void aConstantOutputIsUndefinedAndNotNoise() {
    for (String output : List.of("192.53", "192.53*(x + y)/a")) {
      for (String[] method : new String[][] {{"prcc", "prcc"}, {"sobol", "total"}}) {
        Result result =
            ABC.with("output", output).with("method", method[0]).with("n", "50").run(SENSITIVITY);
        Data.Missing missing =
            assertInstanceOf(Data.Missing.class, result.values().at(method[1], "a"));
        assertTrue(missing.reason().startsWith("Undefined: the output is constant"));
      }
    }
  }

  @Test
  void anInputWithOneValueIsLeftOutAndChangesNothing() {
    for (String[] method : new String[][] {{"prcc", "prcc"}, {"sobol", "total"}}) {
      Request request = ABC.with("method", method[0]).with("n", "64");
      assertEquals(
          request
              .with("vary", "a", "b")
              .with("output", "a + 3*b")
              .run(SENSITIVITY)
              .values()
              .at(method[1]),
          request
              .with("vary", "c=3:3", "a", "b")
              .with("output", "a + c*b")
              .run(SENSITIVITY)
              .values()
              .at(method[1]));
    }
  }

  @Test
  void failedRunsAreCountedAndLeftOut() {
    Result result =
        ABC.with("vary", "a").with("output", "sqrt(a - 0.1)").with("n", "100").run(SENSITIVITY);
    assertEquals(10, result.number("failed"));
    assertEquals(1, result.number("prcc", "a"), 1e-12);
    assertTrue(result.warnings().getFirst().startsWith("10 of 100 runs failed"));
  }

  @Test
  void anEffectThatTurnsIsWarnedOf() {
    Result result = ABC.with("output", "(a - 0.5)^2 + 0.1*b").run(SENSITIVITY);
    assertEquals(Data.list(List.of(Data.of("a"))), result.values().at("not_monotone"));
    assertEquals(1, result.warnings().size());
  }

  @Test
  void overTimeTheStartValueGivesWayToTheRate() {
    Result result =
        ABC.with("output", "final(x)").with("to", "50").with("n", "200").run(SENSITIVITY);
    List<Row> rows = result.rows(result.tables().getLast());
    assertEquals(1, rows.getFirst().number(1), 1e-12);
    assertEquals(0, rows.getFirst().number(2));
    assertEquals(result.number("prcc", "b"), rows.getLast().number(2), 1e-9);
    assertTrue(rows.getLast().number(2) < -0.99);
  }
}
