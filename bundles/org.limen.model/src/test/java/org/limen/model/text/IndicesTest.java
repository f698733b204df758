package org.limen.model.text;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Pulse;
import org.limen.model.Values;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.index.Resizing;
import org.limen.model.structure.Structure;

class IndicesTest {
  static final String PLACES =
      """
      index i, j = north, centre, south
      param H[i] = [120, 300, 90], phi[i] = 0.3 in [0, 1]
      param P[i, j] = [[.8, .15, .05],
                       [.05, .9, .05],
                       [.1, .2, .7]]
      present[j] = sum(i, P[i, j]*H[i])
      dI[i]/dt = (H[i] - I[i])*sum(j, P[i, j]*I[j](t - 1)/present[j]) - I[i]
      I[i](0) = 1
      I[north](0) = 10
      every 7: I[j] = (1 - phi[j])*I[j]; I[south] = 0
      infected I
      control phi
      """;

  private static final String RING =
      """
      param n = 20
      index i, j = 1..n
      param P[i, j] = if(i == j, 0.8, if(mod(i - j, n) == 1, 0.2, 0))
      x[i]' = sum(j, P[i, j]*x[j]) - x[i]/n
      """;

  @Test
  void membersAreOrdinaryNames() {
    Model model = Texts.model(PLACES);
    assertEquals(List.of(), Texts.check(PLACES).warnings());
    assertEquals(List.of("I[north]", "I[centre]", "I[south]"), model.stateNames());
    assertEquals(List.of(0, 1, 2), model.invasion().orElseThrow().states());
    Values values = Values.of(model);
    assertArrayEquals(new double[] {10, 1, 1}, values.start());
    assertEquals(0.15, values.parameter("P[north,centre]"));
    assertEquals(0.1, values.parameter("P[South, north]"));
    assertEquals(
        List.of("(1 - phi[north])*I[north]", "(1 - phi[centre])*I[centre]", "0"),
        Texts.printed(
            model.pulses().getFirst().assignments().stream()
                .map(Pulse.Assignment::value)
                .toList()));
    assertEquals(7, model.states().get(2).span().line());
  }

  @Test
  void aWholeSetsAllItsMembersAndAMemberWins() {
    Values values = Values.of(Texts.model(PLACES));
    assertEquals(170, values.parameter("H"));
    assertEquals(5, values.withParameter("H", 5).parameter("H[centre]"));
    Values set =
        values.with(Map.of("phi[south]", Expr.ONE, "phi", Expr.ZERO), Map.of("I", Expr.ZERO));
    assertEquals(
        List.of(0.0, 1.0), List.of(set.parameter("phi[north]"), set.parameter("phi[south]")));
    assertArrayEquals(new double[3], set.start());
    assertEquals(0.5, set.withParameter("phi", 0.5).parameter("phi[south]"));
  }

  @Test
  void aLargeMatrixHasOnlyItsCouplings() {
    Model model = Texts.model(RING);
    assertEquals(1 + 40, model.parameters().size());
    assertEquals(
        "P[1,1]*x[1] + P[1,20]*x[20] - x[1]/20", ExprPrinter.text(model.rates().getFirst()));
    String said =
        assertThrows(InputException.class, () -> model.parameterIndex("P[1,2]")).getMessage();
    assertTrue(said.contains("--set"), said);

    Model other = Resizing.of(model, Map.of("n", "2*15", "P[1, 25]", "0.1"));
    assertEquals(1 + 60 + 1, other.parameters().size());
    assertEquals(30, Values.of(other).parameter("n"));
    assertSame(other, Resizing.of(model, Map.of("n", "30", "P[1,25]", "0.2")));
    assertEquals(1 + 400, Resizing.of(model, Map.of("P", "0.1")).parameters().size());
    assertThrows(InputException.class, () -> Values.of(model).withParameter("n", 21));
  }

  @Test
  void stagesShiftAndEndsHaveTheirOwnLines() {
    List<String> rates = List.of("-3*E[1]", "3*E[1] - 3*E[2]", "3*E[2] - 3*E[3]");
    String head = "param n = 3\nindex k = 1..n\n";
    for (String body :
        List.of(
            "E[k]' = n*E[k - 1] - n*E[k]\nE[1]' = -n*E[1]",
            "E[k]' = if(k > 1, n*E[k - 1], 0) - n*E[k]",
            "E[k] -> E[k + 1]: n*E[k]\nE[n] ->: n*E[n]",
            "index m = 2..n\nE[m]' = n*E[m - 1] - n*E[m]\nE[k]' = -n*E[k]")) {
      assertEquals(rates, Texts.printed(Texts.model(head + body).rates()), body);
    }
  }

  @Test
  void flowsRunBetweenPlaces() {
    Model model =
        Texts.model(
            "index i, j = a, b\nS[i] -> I[i]: S[i]\nS[i] -> S[j]: if(i == a, 2, 0)*S[i]\npopulation 10: S");
    assertEquals(List.of("S[a]", "S[b]", "I[a]", "I[b]"), model.stateNames());
    assertEquals(3, Structure.of(model).flows().size());
    assertTrue(Structure.of(model).population(1).isPresent());
  }

  @Test
  void anIndexInAPulsesHeadMakesAPulseForEachMember() {
    Model model = Texts.model("index i = a, b, c\nx[i]' = 1\nwhen x[i] > 2 if i != b: x[i] = 0");
    assertEquals(2, model.pulses().size());
    assertTrue(model.pulses().get(1).label().endsWith("for i = c"));
    assertEquals(2, model.pulses().get(1).assignments().getFirst().state());
  }

  @Test
  void membersMayHaveAnyNameAndStillReadBack() {
    Model model =
        Texts.model(
            "index a = 0-4, 5-9, 75+\nindex p = San Juan, \"Bogotá, D.C.\"\n"
                + "x[p, a]' = if(p == \"San Juan\", x[p, 0-4], x[San Juan, 75+])");
    assertEquals("x[Bogotá D.C.,75+]", model.stateNames().getLast());
    for (String name : model.stateNames()) {
      assertEquals(name, ExprPrinter.text(FormulaParser.of(model).parse(name, "output")));
    }
    assertEquals(
        List.of("x[San Juan,0-4]", "x[San Juan,75+]"), Texts.printed(model.rates().subList(2, 4)));
  }

  @Test
  void outputsSumAndStandForEachMember() {
    FormulaParser parser = FormulaParser.of(Texts.model(PLACES));
    assertEquals(
        "I[north] + I[centre] + I[south]", ExprPrinter.text(parser.parse("sum(i, I[i])", "")));
    assertEquals("I[centre]/sum(i, H[i])", parser.members("I[i]/sum(i, H[i])").get(1));
    assertEquals("P[north,centre]=0:1", parser.members("P[i, j]=0:1").get(1));
    assertThrows(ModelTextException.class, () -> parser.parse("H", ""));
  }

  @Test
  void bracketsAndWordsKeepTheirOldMeanings() {
    String old =
        "param index = 2\nf(x) = 3*x\nx' = f[index] + x[t - 1] + sum(1, 2)\nsum(a, b) = a + b\n";
    assertEquals(9, Texts.firstRate(old));
    assertEquals(9, Texts.firstRate(old + "index i = a, b\ny[i]' = f[y[i]]"));
  }

  @Test
  void theEditorKnowsIndices() {
    CheckedText checked = Texts.check(PLACES);
    Symbol index = checked.symbolAt(PLACES.indexOf("j =")).orElseThrow();
    assertEquals(Symbol.Kind.INDEX, index.kind());
    assertEquals(10, index.uses().size());
    Symbol matrix = checked.symbolAt(PLACES.indexOf("P[")).orElseThrow();
    assertEquals(List.of("i", "j"), matrix.arguments());
    assertTrue(
        checked.highlights().stream().noneMatch(each -> each.kind() == Highlight.Kind.UNKNOWN));
  }

  @Test
  void aMatrixTheWrongWayRoundIsNoticed() {
    String turned = PLACES.replace("param P[i, j]", "param P[j, i]");
    assertEquals(List.of(), Texts.check(turned).warnings(), "a list runs in the order written");
    String columns =
        PLACES
            .replace(".15, .05]", ".05, .1]")
            .replace("[.05, .9, .05]", "[.15, .9, .2]")
            .replace("[.1, .2, .7]", "[.05, .05, .7]");
    assertTrue(
        Texts.check(columns).warnings().getFirst().cause().startsWith("The columns of P sum to 1"));
    String swapped = columns.replace("P[i, j]*", "P[j, i]*");
    assertEquals(List.of(), Texts.check(swapped).warnings());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          x[k]' = x[k - 1]                        | For k = 1, x[0] is outside k = 1..3
          x[k] -> x[k + 1]: 1                     | For k = 3, x[4] is outside
          x[i]' = x[nort]                         | "nort" is not a member of i
          x[i]' = x[k]                            | Nothing says which member "k" is
          x[i]' = sum(k, x[k])                    | For k = 1, x has no member
          x[i]' = x                               | needs one here
          x[i]' = i                               | are names
          x[i]' = x[i, i]                         | has 1 index, not 2
          x[i]' = if(i == east, 1, 0)             | "east" is not a member
          x[i]' = sum(x[i])                       | A sum names its indices
          x[i]' = y[i]; y = 1                     | defined with no index
          x[i]' = H[i]                            | "H" is not defined
          x[i]' = [1, 2, 3]                       | lists 3 items, but i has 2
          x[i]' = 2*[1, 2]                        | A list must be the whole value
          x[i]' = 1; x[i]' = 2                    | x[north] is already given on line 3
          x[i]' = 1; x[north] = 2                 | is a state on line 3
          x[m]' = 1                               | neither an index nor a member
          x[k + 1]' = 1                           | cannot be shifted on the left
          x[1]' = x[2]                            | No line defines x[2]
          x[i]' = 1; y(0) = x[north]; y' = 0      | cannot depend on the state x[north]
          x[i]' = 1; index m = 1..2.5             | cannot end a set
          x[i]' = 1; index m = a, a               | listed twice
          x[i]' = 1; index x = 1..2               | also defined
          x[i]' = 1; index m = 1..1e9             | more than 300000 members
          index m, n = 1..99999; x[m, n]' = 1     | combinations
          """)
  void slipsPointAtTheWrittenLine(String line, String cause) {
    Diagnostic error = Texts.onlyError("index i = north, south\nindex k = 1..3\n" + line);
    assertTrue(error.cause().contains(cause), error.cause());
    assertEquals(3, error.span().line());
  }
}
