package org.limen.model.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.limen.model.text.Texts.SIR;
import static org.limen.model.text.Texts.check;
import static org.limen.model.text.Texts.firstRate;
import static org.limen.model.text.Texts.meaning;
import static org.limen.model.text.Texts.model;
import static org.limen.model.text.Texts.printed;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.limen.model.InputException;
import org.limen.model.Invasion;
import org.limen.model.Model;
import org.limen.model.Pulse;
import org.limen.model.Range;
import org.limen.model.State;
import org.limen.model.TimeUnit;
import org.limen.model.Values;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;

class StatementsTest {

  @Test
  void aParameterMayBeLeftOpenUntilARun() {
    CheckedText checked =
        ModelParser.check("param c = 2*b, a = ? in [0, 1], b = ?\nx' = a - c*x\nx(0) = b", "open");
    Model open = checked.requireModel();
    assertEquals(List.of(), checked.warnings());
    String refusal = assertThrows(InputException.class, () -> Values.of(open)).getMessage();
    assertTrue(refusal.contains("no value for a, b."), refusal);
    Map<String, Expr> set = Map.of("a", Expr.ONE, "b", Expr.ONE);
    assertEquals(2, Values.of(open, set, Map.of()).parameter("c"));
  }

  @Test
  void readsAWholeModel() {
    Model model = model(SIR);
    assertEquals("SIR with pulse vaccination", model.title());
    assertEquals(Optional.of(TimeUnit.DAYS), model.timeUnit());
    assertEquals(List.of("beta", "gamma", "mu", "p", "T"), model.parameterNames());
    assertEquals(Optional.of(new Range(0, 2)), model.parameters().getFirst().range());
    assertEquals("Contacts a day", model.parameters().getFirst().description());
    assertEquals(List.of("S", "I", "R"), model.stateNames());
    assertEquals(
        List.of("mu*N - infection - mu*S", "infection - (gamma + mu)*I", "gamma*I - mu*R"),
        printed(model.rates()));
    assertEquals(
        List.of("990", "10", "0"), printed(model.states().stream().map(State::start).toList()));
    assertEquals("\"every T\" (line 17)", model.pulses().getFirst().describe());
    assertEquals(
        List.of("T", "T", "(1 - p)*S", "R + p*S"), printed(model.pulses().getFirst().formulas()));
    assertEquals(Optional.of(new Invasion(Invasion.Kind.INFECTED, List.of(1))), model.invasion());
    assertEquals(List.of(3, 4), model.controls());
    assertEquals(List.of(), check(SIR).diagnostics());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -3^2                          | -9
          2^-1                          | 0.5
          2^3^2                         | 512
          2**3**2                       | 512
          -2^-2^2                       | -0.0625
          1/2*4                         | 2
          8 - 3 - 2                     | 3
          2e-3*1E+3 + .5 + 1.           | 3.5
          not 1 > 2 and 2 > 1           | 1
          1 or 0 and 0                  | 1
          3 > 2 > 1                     | 1
          1 + 1 == 2                    | 1
          if(1 != 1, 5, 6)              | 6
          log(e^2) + ln(1) + log10(100) | 4
          min(3, 1, 2) + max(1, 2)      | 3
          mod(-1, 7)                    | 6
          floor(-0.5) + ceil(0.5)       | 0
          2×3·4 − 1                     | 23
          2e−1 + 5×10⁻¹ + 3²            | 9.7
          [1 + 2]*{3 - 1}*exp[0]        | 6
          √(4) + cos(π) + (1 ≤ 2)       | 2
          1/inf                         | 0
          """)
  void evaluates(String formula, double expected) {
    assertEquals(expected, firstRate("x' = " + formula), 1e-14);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dx/dt = -x",
        "x'(t) = -x(t)",
        "dx(t)/dt = -x",
        "d/dt(x) = -x",
        "d/dt x = -x",
        "d x / d t = -x",
        "x′ = −x,",
        "x’ = –x.",
        "x' = -x;",
        "x' = -x,   (2.1)",
        "x' = -x. (3)",
        "x' =\n -x",
        "x'\n = -x",
        "x' = (\n# why\n\n-x\n)"
      })
  void readsAnEquationAsPapersPrintIt(String text) {
    assertEquals(List.of("-x"), printed(model(text).rates()));
  }

  @Test
  void continuesLinesAfterAndBeforeOperators() {
    assertEquals(6, firstRate("x' = 1 +\n 2 # two\n + 3"));
    assertEquals(1, firstRate("x' = 1 < 2 and\n not\n 3 < 2"));
    assertEquals(3, firstRate("param a = 1,\n  b = 2,\nx' = a + b"));
    assertEquals(
        List.of(0, 1), model("x' = 1; y' = 1\ninfected x,\n  y").invasion().orElseThrow().states());
  }

  @Test
  void aFileFromAWordProcessorIsTheCleanFile() {
    String typed =
        "\ufeff"
            + SIR.replace("\n", " \t\r\n")
                .replace(" = ", "\u00a0=\u2009")
                .replace("'", "’")
                .replace(" - ", " − ")
                .replace("*", "·")
                .replaceAll("\"(.*)\"", "“$1”")
                .replace("gamma", "gam\u00adma");
    assertEquals(meaning(model(SIR)), meaning(model(typed)));
    assertEquals(meaning(model(SIR)), meaning(model(SIR.replace('\n', '\r'))));
    assertEquals(meaning(model(SIR)), meaning(model(SIR.indent(4))));
  }

  @Test
  void lookAlikesAreOneLetter() {
    Model model = model("param µ = 2, ϕ = 3, 𝛽₁ = 5, Ν = 7, рост = 1\nx' = μ*φ*β1*N*рост");
    assertEquals(List.of("μ", "φ", "β1", "N", "рост"), model.parameterNames());
  }

  @Test
  void theUsersNamesWin() {
    assertEquals(-2, firstRate("param d = 2\ndI/dt = -d*I\nI(0) = 1"));
    assertEquals(3, firstRate("param i = 3\nI' = i + I"));
    assertEquals(10, firstRate("param pi = 1, e = 2, inf = 3, exp = 4\nx' = pi + e + inf + exp"));
    assertEquals(9, firstRate("min(a, b) = a + b\nx' = min(4, 5)"));
    assertEquals(2, firstRate("param dt = 2, dx = 4\nx' = dx/dt"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "title",
        "description",
        "citation",
        "time",
        "param",
        "every",
        "at",
        "when",
        "history",
        "infected",
        "invading",
        "hosts",
        "new",
        "period",
        "control",
        "in",
        "from",
        "times",
        "until",
        "if",
        "and",
        "or",
        "not"
      })
  void noWordIsReserved(String word) {
    assertEquals(
        14,
        firstRate(
            "param W = 7 in [0, 9]\nx' = W*2\nevery W from W if W > 1: x = W".replace("W", word)));
    assertEquals(6, firstRate("param a = 1, W = 7\nx' = W - a".replace("W", word)));
    assertEquals(5, firstRate("x' = 1 +\n W\nW = 4".replace("W", word)));
    assertEquals(8, firstRate("W(y) = 2*y\nx' = W(4)".replace("W", word)));
    assertEquals(
        -3, firstRate("W' = -W\nW(0) = 3\ninfected W\nevery 1:\n  W = 0".replace("W", word)));
  }

  @Test
  void statementsComeInAnyOrder() {
    assertEquals(
        6, firstRate("x(0) = b\nx' = f\nf = g(x)\ng(y) = a*y\nparam b = a + 1\nparam a = 2"));
  }

  @Test
  void readsEveryKindOfPulse() {
    List<Pulse> pulses =
        model(
                """
                param T = 7, n = 3
                x' = 0
                y' = 0
                every T from 0.3*T times n if x > 1: x = 0
                every 2 until 10:
                  x = y   # swapped
                \ty = x; new y = 0.5*x
                at 10, 24.5: x = 1
                when (x > 100): x = x(t - 1)
                z = x
                """)
            .pulses();
    assertEquals(List.of("T", "0.3*T", "n", "x > 1", "0"), printed(pulses.get(0).formulas()));
    assertEquals(List.of("2", "2", "10", "y", "x"), printed(pulses.get(1).formulas()));
    assertEquals(
        "0.5*x", pulses.get(1).assignments().get(1).newInfection().orElseThrow().toString());
    assertEquals(List.of("10", "24.5", "1"), printed(pulses.get(2).formulas()));
    assertEquals(List.of("x > 100", "x(t - 1)"), printed(pulses.get(3).formulas()));
  }

  @Test
  void pushesDelaysDownToTheStates() {
    Model model =
        model(
            """
            param a = 1, b = 2
            season(t) = 1 + t
            bite = season*S*I(t - b)
            force(t, k) = k*I
            S' = bite(t - a)
            I' = force(-a + t - 3, S) + I(t - 0)
            history I = exp(t)
            """);
    assertEquals(List.of("bite(t - a)", "S*I(t - (a + 3)) + I"), printed(model.rates()));
    assertEquals(
        List.of("S(t - a)", "I(t - (a + b))", "I(t - (a + 3))"), printed(model.delayedReads()));
    assertEquals(
        10 * 2 * 3,
        Evaluator.at(10, new double[] {2, 3}, new double[] {1, 2}).value(model.rates().get(0)));
    assertEquals("exp(t)", model.states().get(1).history().orElseThrow().toString());
  }

  @Test
  void aSeasonCanBeReadAtAnyTime() {
    assertEquals(7 + 1, firstRate("b(t) = 1 + 2*t\nx' = b(3) + b(mod(t, 365))"));
    assertEquals(9 + 4, firstRate("f(t) = t^2\nk(t) = 4\nx' = f(x) + k(t - 1)\nx(0) = 3"));
  }

  @Test
  void anEquationCanUseAnothersRate() {
    assertEquals(5, firstRate("N' = S' + I'\nS' = 2\nI' = 3"));
  }

  @Test
  void keepsDescriptions() {
    Model model =
        model(
            """
            description "Two lines,"
            description "joined."
            citation "Ross (1911), \\"The Prevention of Malaria\\" # 2, \\beta"
            period 365
            x' = f "Hosts"
            y' = sin(t)
            y(0) = 1 "Vectors"
            f = y "Bites"
            """);
    assertEquals("Two lines, joined.", model.description());
    assertEquals("Ross (1911), \"The Prevention of Malaria\" # 2, \\beta", model.citation());
    assertEquals(
        List.of("Hosts", "Vectors"), model.states().stream().map(State::description).toList());
    assertEquals("Bites", model.formulas().getFirst().description());
    assertEquals(Optional.of(new Expr.Constant(365)), model.period());
  }

  @Test
  void defaultsFollowOverrides() {
    Model model = model("param a = 1, b = 2*a in [a, inf]\nx' = 0\nx(0) = b + 1");
    assertEquals(7, Values.of(model).withParameter("a", 3).start()[0]);
    assertTrue(model.parameters().get(1).range().isEmpty());
  }
}
