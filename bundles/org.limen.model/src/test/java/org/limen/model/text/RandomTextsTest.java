package org.limen.model.text;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.limen.model.Model;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.expr.Op;

class RandomTextsTest {

  private static final int ROUNDS = Integer.getInteger("limen.fuzz", 2000);
  private static final String RICH =
      Texts.SIR
          + """
          hill(x, k) = x/(x + k)
          season(t) = 1 + cos(2*pi*t/365)
          C' = season*hill(infection(t - T), S') "Cases"
          history I = exp(t)
          new I = infection
          period 365
          at 1, T if I > 1 and not S < 2: I = I(t - 1); new I = 1
          when I > 100:
            S = if(R == 0, S, 0)
          """;
  private static final String INDEXED =
      IndicesTest.PLACES
          + """
          param n = 3
          index k = 1..n
          E[k] -> E[k + 1]: if(k < n, n*E[k], 0)
          E[n] -> E[1] + 2*F[north]: f[north](E[n])
          f[i](x) = x*H[i]
          population H[i]: I[i]
          continuous F
          time days
          start 2020-01-01
          table g[i] = 1: H[i], 2: 0.5
          at 2020-03-01: F[i] = g[i](F[i](t - g[north](t)))

          when I[i] > 5 if i != "south": I[i] = 0
          """;
  private static final String[] PIECES =
      ("( ) [ ] { } , ; : ' \" = == + - * / ^ . # \n \r \t t d dt /dt 0 1e 1e999 0,5 S I N T hill season infection not and or if in"
              + " from times until param every at when new history start input table steps repeats 2020-02-03 index sum -> .. i j k n north P[i,j] E[k] [i] column by population title time infected period e pi ∞ ² ⁻ − “ \ufeff \ud835 \0 𝛽 ∆ \\ (t) (0) ()")
          .split(" ");

  private final Random random = new Random(20_240_229);

  @ParameterizedTest(name = "{index}")
  @ValueSource(strings = {RICH, INDEXED})
  void noTextBreaksTheChecker(String sound) {
    assertEquals(List.of(), Texts.check(sound).errors());
    for (int round = 0; round < ROUNDS / 2; round++) {
      String text =
          damaged(round % 4 == 0 ? "" : sound, 1 + random.nextInt(round % 4 == 0 ? 14 : 5));
      CheckedText checked = assertDoesNotThrow(() -> Texts.check(text), text);
      assertEquals(checked.errors().isEmpty(), checked.model().isPresent(), text);
      for (Diagnostic each : checked.diagnostics()) {
        assertTrue(
            each.span().end() <= text.length()
                && each.span().length() >= 0
                && !each.remedy().isBlank(),
            text);
        each.fixes().forEach(fix -> assertDoesNotThrow(() -> fix.applyTo(text), text));
      }
      int end = 0;
      for (Highlight highlight : assertDoesNotThrow(checked::highlights, text)) {
        assertTrue(highlight.span().start() >= end, text);
        end = highlight.span().end();
      }
    }
  }

  @Test
  void aPrintedFormulaReadsBackWithItsValue() {
    Model model = Texts.model("param a = 0.7\nx' = 0\nf = a*x");
    List<Expr> leaves =
        new ArrayList<>(List.of(Expr.TIME, new Expr.Constant(-2), new Expr.Constant(3e-7)));
    for (String text : List.of("a", "x", "f", "x(t - a)", "f(t - 2*a)", "pi", "0.5")) {
      leaves.add(FormulaParser.of(model).parse(text, "leaf"));
    }
    // Values that are all different for each leaf, so that a wrong grouping shows.
    Evaluator values = new Evaluator(leaf -> 1 + Math.floorMod(leaf.hashCode(), 997) / 997.0);
    for (int round = 0; round < ROUNDS; round++) {
      Expr formula = formula(leaves, 4);
      String text = ExprPrinter.text(formula);
      double expected = values.value(formula);
      double actual = values.value(FormulaParser.of(model).parse(text, "printed"));
      assertEquals(
          expected, actual, Double.isFinite(expected) ? 1e-6 * (1 + Math.abs(expected)) : 0, text);
    }
  }

  private String damaged(String original, int edits) {
    StringBuilder text = new StringBuilder(original);
    for (int edit = 0; edit < edits; edit++) {
      int at = random.nextInt(text.length() + 1);
      int end = Math.min(text.length(), at + random.nextInt(3) * random.nextInt(4));
      String gap = random.nextBoolean() ? " " : "";
      text.replace(
          at, end, random.nextInt(4) == 0 ? "" : gap + PIECES[random.nextInt(PIECES.length)] + gap);
    }
    return text.toString();
  }

  private Expr formula(List<Expr> leaves, int depth) {
    if (depth == 0 || random.nextInt(5) == 0) {
      return leaves.get(random.nextInt(leaves.size()));
    }
    // The operators, and if, min and max. Other functions print alike.
    Op op = Op.values()[random.nextInt(Op.MAX.ordinal() + 1)];
    List<Expr> arguments = new ArrayList<>();
    while (arguments.size() < op.arity()) {
      arguments.add(formula(leaves, depth - 1));
    }
    return Apply.of(op, arguments);
  }
}
