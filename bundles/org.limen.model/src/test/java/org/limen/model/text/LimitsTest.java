package org.limen.model.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.limen.model.text.Texts.check;
import static org.limen.model.text.Texts.firstRate;
import static org.limen.model.text.Texts.model;
import static org.limen.model.text.Texts.onlyError;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.limen.model.Model;
import org.limen.model.expr.Derivative;
import org.limen.model.expr.Expr;

class LimitsTest {

  private static String repeated(int count, IntFunction<String> piece) {
    return IntStream.rangeClosed(1, count).mapToObj(piece).collect(Collectors.joining());
  }

  private static void assertRefused(String cause, String text) {
    assertTrue(onlyError(text).cause().contains(cause), onlyError(text).cause());
  }

  @Test
  void readsThousandsOfStatesWithOneSumOverAll() {
    Model model =
        model(
            "N = 0"
                + repeated(5000, i -> " + x" + i)
                + repeated(5000, i -> "\nx" + i + "' = -x" + i + "/N"));
    assertEquals(5000, model.states().size());
    assertEquals(
        Expr.ONE,
        Derivative.by(model.stateReference(17)).apply(model.formulas().getFirst().body()));
  }

  @Test
  void aBalancedSumOrProductKeepsItsValue() {
    assertEquals(
        IntStream.rangeClosed(1, 1001).map(i -> i % 3 == 0 ? i : -i).sum(),
        firstRate("x' = 0" + repeated(1001, i -> (i % 3 == 0 ? "+" : "-") + i)));
    assertEquals(
        Math.pow(2, 33 - 67), firstRate("x' = 1" + repeated(100, i -> i % 3 == 0 ? "*2" : "/2")));
  }

  @Test
  void readsUpToTheLimitsOfNestingAndDepth() {
    assertEquals(
        1, firstRate("x' = " + "abs(".repeat(Limits.NESTING) + "1" + ")".repeat(Limits.NESTING)));
    assertEquals(
        600,
        firstRate(
            "x' = f600\nf0 = x"
                + repeated(600, i -> "\nf" + (601 - i) + " = f" + (600 - i) + " + 1")));
  }

  @Test
  void refusesWhatIsTooDeep() {
    assertRefused("nested more than", "x' = " + "(".repeat(100_000));
    assertRefused("nested more than", "x' = " + "-".repeat(100_000) + "1");
    assertRefused("nested more than", "x' = " + "2^".repeat(100_000) + "1");
    assertRefused(
        "operations deep",
        "x' = f9999\nf0 = x" + repeated(9999, i -> "\nf" + i + " = f" + (i - 1) + " + 1"));
    assertRefused(
        "operations deep",
        "x' = p9999\nparam p0 = 1" + repeated(9999, i -> ", p" + i + " = p" + (i - 1) + " + 1"));
    assertRefused(
        "too deeply nested",
        "x' = f9999(x)\nf0(y) = y" + repeated(9999, i -> "\nf" + i + "(y) = f" + (i - 1) + "(y)"));
    assertRefused(
        "f1 → f2 → f3", "x' = f1\nf10000 = f1" + repeated(9999, i -> "\nf" + i + " = f" + (i + 1)));
  }

  @Test
  void refusesWhatMultipliesWithoutBound() {
    assertRefused(
        "too large",
        "x' = f60(x)\nf0(y) = y"
            + repeated(
                60, i -> "\nf" + i + "(y) = f" + (i - 1) + "(y + 1) + f" + (i - 1) + "(2*y)"));
    assertRefused(
        "too large",
        "param a = 1, b = 2\nx' = f60\nf0 = x"
            + repeated(
                60, i -> "\nf" + i + " = f" + (i - 1) + "(t - a) + f" + (i - 1) + "(t - b)"));
  }

  @Test
  void sharesWhatOnlyLooksLikeItMultiplies() {
    assertEquals(
        Math.pow(2, 60),
        firstRate(
            "x' = f60(1)\nf0(y) = y"
                + repeated(
                    60, i -> "\nf" + i + "(y) = f" + (i - 1) + "(y) + f" + (i - 1) + "(y)")));
  }

  @Test
  void refusesTooMuchTextAndStopsListingErrors() {
    assertRefused("longer than the limit", " ".repeat(Limits.TEXT_LENGTH + 1));
    assertEquals(Limits.DIAGNOSTICS + 1, check("?\n".repeat(5000)).errors().size());
  }
}
