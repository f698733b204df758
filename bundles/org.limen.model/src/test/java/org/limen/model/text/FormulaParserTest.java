package org.limen.model.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Values;
import org.limen.model.expr.Expr;

class FormulaParserTest {

  private static final Map<String, Integer> QUERIES = Map.of("r0", 0, "multiplier", 0, "peak", 1);

  private final Model model =
      Texts.model(
          "param a = 1, μ = 2, r0 = 5\nhill(x, k) = x/(x + k)\nN = S + I\nS' = -a*S\nI' = hill(S, r0)\npeak = μ*I");
  private final FormulaParser outputs = FormulaParser.of(model).withQueries(QUERIES);

  @Test
  void readsQueriesWithOrWithoutEmptyBrackets() {
    assertEquals(new Expr.Query("multiplier", List.of()), outputs.parse("multiplier", "--output"));
    assertEquals(
        "peak(I/N) - multiplier()",
        outputs.parse("peak(I/N) − multiplier()", "--output").toString());
  }

  @Test
  void aModelsOwnNameLeavesTheQueryItsBrackets() {
    assertEquals("r0/r0()", outputs.parse("r0/r0()", "--output").toString());
    assertEquals(
        new Expr.Query("peak", List.of(model.reference("peak").orElseThrow())),
        outputs.parse("peak(peak)", "--output"));
    assertEquals("peak(t - 1)", outputs.parse("peak(t - 1)", "--output").toString());
  }

  @Test
  void readsRatesFunctionsAndDelays() {
    assertEquals(model.rates().getFirst(), outputs.parse("S'", "--output"));
    assertEquals("-a*S + S/(S + r0)", outputs.parse("N'", "--output").toString());
    assertEquals(
        "I(t - 7)/(I(t - 7) + 3)", outputs.parse("hill(I(t - 7), 3)", "--output").toString());
  }

  @Test
  void readsListsOfOverrides() {
    Map<String, Expr> overrides =
        FormulaParser.of(model).parseAssignments("a = 2*µ, µ=max(1,3),", "--set");
    assertEquals(6, Values.of(model, overrides, Map.of()).parameter("a"));
    assertEquals(1.0 / 7, FormulaParser.number("1/7", "--to"));
  }

  @Test
  void saysWhatIsWrong() {
    FormulaParser plain = FormulaParser.of(model);
    assertRefused(
        "--output: \"peek\" is not defined. Did you mean \"peak\"?",
        () -> outputs.parse("peek(I)", "--output"));
    assertRefused("takes 1 argument, not 2", () -> outputs.parse("peak(I, S)", "--output"));
    assertRefused("The formula is empty", () -> outputs.parse(" ", "--output"));
    assertRefused("\"multiplier\" is not defined", () -> outputs.parseFixed("multiplier", "--set"));
    assertRefused(
        "--set a: This value cannot depend on the state S",
        () -> plain.parseAssignments("a=N", "--set"));
    assertRefused("decimal point", () -> plain.parseAssignments("a=0,5", "--set"));
    assertRefused("Write 0.5", () -> plain.parseFixed("0,5", "--to"));
    assertRefused("name=value", () -> plain.parseAssignments("a", "--set"));
  }

  private static void assertRefused(String expected, Executable reading) {
    String message = assertThrows(InputException.class, reading).getMessage();
    assertTrue(message.contains(expected), message);
  }
}
