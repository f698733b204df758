package org.limen.ensemble;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.limen.ensemble.output.OutputFormula;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Range;
import org.limen.model.Values;
import org.limen.model.text.FormulaParser;
import org.limen.model.text.ModelParser;

/** Ranges, distributions and R0 as people write them. */
class VariationTest {
  private static final Model MODEL =
      ModelParser.parse("param a = 0.3, b = -2\nI' = a*I + b*I\nI(0) = 50\ninfected I\n", "m");

  @Test
  void eachSpellingOfARangeGivesTheSameEnds() {
    for (String text :
        List.of(
            "0.24:0.36",
            "0.24 to 0.36",
            "24% TO 36 %",
            "0.24..0.36",
            "0.24–0.36",
            "±20%",
            "+-20%",
            "+/- 20 %",
            "±0.06")) {
      assertEquals(new Range(0.24, 0.36), read("a=" + text).range(), text);
    }
    assertEquals(new Range(-2.2, -1.8), read("b=±10%").range());
    assertEquals(new Range(25, 75), read("I(0)=±50%").range());
  }

  /** The quantiles are SciPy's. */
  @Test
  void skewedDistributionsHaveTheirQuantiles() {
    assertQuantile(5.15917035562, "lognormal(1, 0.5)", 0.9);
    assertQuantile(13.8545353497, "gamma(2.5, 3)", 0.9);
    assertQuantile(5.93071129141e-14, "gamma(0.1, 1)", 0.05);
    assertQuantile(0.0432718682927, "beta(2, 5)", 0.025);
    assertQuantile(0.430531058592, "beta(400, 600)", 0.975);
  }

  @Test
  void whatIsNoDistributionIsRefused() {
    for (String text :
        List.of("gamma(0,1)", "beta(1)", "lognormal(0,-1)", "±", "1 to", "5 % 2:9")) {
      assertThrows(InputException.class, () -> read("a=" + text), text);
    }
  }

  @Test
  void r0IsReadAsPrintedUnlessTheModelHasItsOwn() {
    for (String text : List.of("R0", "R₀", "R_0", "R0()")) {
      assertTrue(OutputFormula.parse(text, MODEL).isR0(), text);
    }
    assertTrue(OutputFormula.parse("R0 < 90% and I < 1", MODEL).isCondition());
    Model own = ModelParser.parse("param R0 = 2\nI' = (R0 - 1)*I\nI(0) = 1\n", "own");
    assertEquals(own.reference("R0").orElseThrow(), OutputFormula.parse("R0", own).expr());
  }

  private static void assertQuantile(double expected, String text, double share) {
    assertEquals(expected, read("a=" + text).distribution().quantile(share), 1e-9 * expected, text);
  }

  private static Variation read(String text) {
    return Variation.parse(text, Values.of(MODEL), each -> FormulaParser.number(each, "test"));
  }
}
