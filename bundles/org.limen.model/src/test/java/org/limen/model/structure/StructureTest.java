package org.limen.model.structure;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.model.Values;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.text.ModelParser;

class StructureTest {
  private static final String PARAMETERS =
      "param b = 2, g = 0.5, m = 0.1, d = 0.1, p = 0.25, K = 100, off = 0\n"
          + "param k = g + m, q = 1 - p\n";

  private static Model model(String text) {
    return ModelParser.parse(PARAMETERS + text.replace(" / ", "\n"), "test");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          S' = -b*S*I / I' = I*(b*S - g) / R' = g*I | S>I I*b*S; I>R g*I
          N = S + I / S' = m*N - (b*I + m)*S / I' = b*I*S - m*I | >S m*N; S>I b*I*S; S> m*S; I> m*I
          E' = -k*E / I' = g*E - m*I | E>I g*E; E> (k - g)*E; I> m*I
          E' = -g*E / I' = p*g*E - I / A' = q*g*E - A | E>I p*g*E; E>A q*g*E; E> (g - (p*g + q*g))*E BALANCE; I> I; A> A
          I' = b*(K - I)*I - g*I / C' = b*I*(K - I) / infected I | >I+C b*(K - I)*I; I> g*I
          N' = b*N*(1 - N/K) | >N b*N*(1 - N/K) DOUBTFUL
          F' = -m*F / L' = b*F - L | >L b*F; F> m*F; L> L
          F' = -g*F / L' = m*F - L | >L m*F DOUBTFUL; F> g*F; L> L
          x' = d*(y - x) / y' = d*(x - y) | y>x d*y; x>y d*x
          A' = -b*A*B / B' = -b*A*B / C' = b*A*B | A+B>C b*A*B
          S' = -S*(b*I + g*J) / I' = b*S*I / J' = g*S*J | S>I b*S*I; S>J g*S*J
          """)
  void flowsOfEquations(String text, String expected) {
    Model model = model(text);
    List<Flow> flows = Structure.of(model).flows();
    assertEquals(expected, written(model, flows));
    SplittableRandom random = new SplittableRandom(1);
    Evaluator anywhere =
        Evaluator.at(
            1, random.doubles(model.states().size()).toArray(), random.doubles(9).toArray());
    double[] sums = new double[model.states().size()];
    for (Flow flow : flows) {
      flow.changes().forEach(c -> sums[c.state()] += c.amount() * anywhere.value(flow.rate()));
    }
    for (int state = 0; state < sums.length; state++) {
      assertEquals(anywhere.value(model.rates().get(state)), sums[state], 1e-13);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          S = (1 - p)*S; R = R + p*S | S>R p*S
          S = q*S; R = R + (1 - q)*S | S>R (1 - q)*S
          S = S*exp(-g)              | S> (1 - exp(-g))*S
          S = 0; R = R + p*S         | S>R p*S; S> (1 - p)*S
          S = 3*S; R = R + K         | >S 2*S; >R K
          """)
  void flowsOfPulses(String assignments, String expected) {
    Model model = model("S' = -S / R' = -R / every 7: " + assignments);
    assertEquals(expected, written(model, Structure.of(model).flows(0)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          S' = -b*S*I + g*I / I' = b*S*I - g*I | 1 1
          S' = -b*S*I + g*I / I' = b*S*I - g*I - d*max(0, I - K) | ""
          S' = -b*S*I + g*I / I' = b*S*I - g*I - off*max(0, I - K) | 1 1
          N = S + I / S' = m*N - b*S*I/N - d*S / I' = I*(b*S/(I + S) - m) | 1 1
          S' = -k*S / I' = g*S + m*S | 1 1
          S' = -if(S > K, g*S, m*S) / I' = S*if(S > K, g, m) | 1 1
          S' = -2*g*S / I' = g*S | 1 2
          S' = -g*S / I' = g*S / every 7: S = q*S; I = I + p*S | 1 1
          S' = -g*S / I' = g*S / every 7: S = q*S | ""
          S' = -g*S / I' = g*S / every 7 until off: S = q*S | 1 1
          S' = -g*S / I' = g*S(t - 1) | ""
          """)
  void totals(String text, String weights) {
    Model model = model(text);
    assertEquals(
        weights,
        Structure.of(model).totals(Values.of(model)).stream()
            .flatMapToDouble(total -> Arrays.stream(total.dense(2)))
            .mapToObj(Numbers::exact)
            .collect(Collectors.joining(" ")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          b*S*(1 - exp(-g*I))       | true
          b*S*I^p                   | true
          b*S*min(I, K)/(S + I)     | true
          b*S*(1 - K/(K + I))       | true
          b*max(0, I - K)           | true
          if(I > K, b, 0)           | true
          b*I + d*max(0, S - 5000)  | false
          b*I + off                 | false
          if(t > 1e6, b, 0)         | false
          """)
  void sources(String gain, boolean none) {
    Model model = model("S' = -S / I' = " + gain + " - g*I");
    assertEquals(none, Structure.of(model).sources(states(1)).isEmpty());
  }

  @Test
  void signs() {
    Model model =
        model(
            """
            S' = m*(1 + p*cos(t)) - b*S*I
            I' = b*S*I - g*I
            R' = max(0, I - 1e9) - R
            x' = -1
            y' = x - y
            z' = -z(t - 1)
            every 7: S = S - p*S; R = R - min(R, K)
            """);
    Signs signs = Structure.of(model).signs(Values.of(model));
    assertEquals(states(0, 1, 2), signs.nonNegative(states(0, 1, 2, 3, 4, 5)));
    assertEquals(states(0, 3, 4), signs.filledFrom(states(), states(3, 4, 5)));
    assertEquals(states(0, 1, 2, 3, 4), signs.filledFrom(states(1), states(3, 4, 5)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 + p*cos(2*pi*(t - 30)/365)      | true
          sin(pi*t/365)^2                   | true
          abs(sin(pi*t/365))                | true
          if(mod(t, 365) < 90, b, g)        | true
          t - 365*floor(t/365)              | true
          if(t > off, b, g) + off*t         | true
          sin(pi*t/365)                     | false
          cos(2*pi*t/360)                   | false
          if(t > 1e6, b, g)                 | false
          max(0, x - 1e9)*t                 | false
          """)
  void seasons(String term, boolean repeats) {
    Model model = model("x' = " + term + " - x");
    assertEquals(
        repeats,
        Structure.of(model)
            .outOfSeason(Values.of(model).parameters(), pulse -> true, 365)
            .isEmpty());
  }

  @Test
  void dependenciesGoThroughDerivedParametersUntilTheyAreSet() {
    Model model = model("x' = y - x / y' = -y / z' = x / every 7: x = q*x");
    Dependencies dependencies = Structure.of(model).dependencies();
    BitSet p = states(model.parameterIndex("p"));
    Values values = Values.of(model);
    assertEquals(states(0), dependencies.pulsesMovedBy(p, values));
    assertEquals(states(), dependencies.pulsesMovedBy(p, values.withParameter("q", 0.5)));
    assertEquals(states(0, 1), dependencies.upstream(states(0)));
  }

  @Test
  void aChainOfThousands() {
    int n = 3000;
    Model model =
        model(
            IntStream.range(0, n)
                .mapToObj(i -> "x%d' = g*x%d - g*x%d".formatted(i, (i + n - 1) % n, i))
                .collect(Collectors.joining("\n")));
    Structure structure = Structure.of(model);
    Values values = Values.of(model);
    assertEquals(n, structure.flows().size());
    assertEquals(n, structure.totals(values).getFirst().states().length);
    BitSet all = structure.signs(values).filledFrom(states(0), states());
    assertEquals(n, structure.signs(values).nonNegative(all).cardinality());
  }

  private static BitSet states(int... positions) {
    BitSet states = new BitSet();
    Arrays.stream(positions).forEach(states::set);
    return states;
  }

  private static String written(Model model, List<Flow> flows) {
    return flows.stream()
        .map(
            flow ->
                names(model, flow.sources())
                    + ">"
                    + names(model, flow.targets())
                    + " "
                    + ExprPrinter.text(flow.rate())
                    + (flow.origin() == Flow.Origin.INFERRED ? "" : " " + flow.origin()))
        .collect(Collectors.joining("; "));
  }

  private static String names(Model model, IntStream states) {
    return states.mapToObj(model.stateNames()::get).collect(Collectors.joining("+"));
  }
}
