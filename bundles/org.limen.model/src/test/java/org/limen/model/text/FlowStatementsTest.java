package org.limen.model.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.limen.model.Model;
import org.limen.model.State;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.structure.Flow;
import org.limen.model.structure.Flow.Change;
import org.limen.model.structure.Structure;

class FlowStatementsTest {
  private static final String TEXT =
      """
      param b = 2, mu = 0.1, N = 100
      -> S: mu*N
      S + I -> 2*I: b*S*I/N "Infection"
      I ->: mu*I + 1
      F → F + 2 L: b*F
      C' = b*I*S/N
      continuous F
      population 2*N: S,
        I
      """;

  @Test
  void flowsAddUpToEquations() {
    Model model = Texts.model(TEXT);
    assertEquals(List.of("S", "I", "F", "L", "C"), model.stateNames());
    assertEquals(
        List.of("mu*N - b*S*I/N", "b*S*I/N - (mu*I + 1)", "0", "2*b*F", "b*I*S/N"),
        Texts.printed(model.rates()));
    assertEquals(
        "b*S*I/N - (mu*I + 1)",
        Texts.check(TEXT).symbolAt(TEXT.indexOf("I ->")).orElseThrow().formula());
  }

  @Test
  void flowsAreTakenAsWrittenAndCountersRideOnThem() {
    List<Flow> flows = Structure.of(Texts.model(TEXT)).flows();
    assertEquals(4, flows.size());
    assertTrue(flows.stream().allMatch(flow -> flow.origin() == Flow.Origin.DECLARED));
    assertEquals(
        List.of(new Change(0, -1), new Change(1, 1), new Change(4, 1)), flows.get(1).changes());
    assertEquals(List.of(new Change(0, 1), new Change(1, 1)), flows.get(1).needs());
    assertEquals("mu*I + 1", ExprPrinter.text(flows.get(2).rate()));
    assertEquals(List.of(new Change(3, 2)), flows.get(3).changes());
    assertEquals(List.of(new Change(2, 1)), flows.get(3).needs());
  }

  @Test
  void aDerivedModelKeepsOnlyWhatStillHolds() {
    Model model = Texts.model(TEXT);
    var longer = model.toBuilder();
    longer.addState(State.of("x", model.stateReference(2)));
    assertEquals(4, declared(longer.build()));
    assertEquals("{2}", Structure.of(longer.build()).continuous().toString());
    assertEquals(
        Optional.of("2*N"), Structure.of(longer.build()).population(1).map(ExprPrinter::text));

    List<State> negated = model.states().stream().map(s -> s.rewrite(Algebra::negate)).toList();
    assertEquals(0, declared(model.toBuilder().states(negated).build()));
    assertEquals(0, declared(model.toBuilder().states(model.states().subList(0, 2)).build()));
  }

  @Test
  void theNewWordsAreStillNames() {
    String text = "param population = 3\ncontinuous -> x: 2*\n population \"Births\"";
    assertEquals(
        List.of("-2*population", "2*population"), Texts.printed(Texts.model(text).rates()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          S -> I: S; S' = 1          | has an equation on line 1
          S -> S: S                  | changes nothing
          S -> 0.5*I: S              | whole number
          S -> I -> R: 1             | one arrow
          ->: 1                      | names no state
          S -> I; x' = S + I         | Expected ":"
          S -> I: k*S                | "k" is not defined
          S -> I: S; population S: I | cannot depend on the state S
          S -> I: S; continuous J    | not a state
          """)
  void slipsAreExplained(String text, String cause) {
    String said = Texts.onlyError(text).cause();
    assertTrue(said.contains(cause), said);
  }

  private static long declared(Model model) {
    return Structure.of(model).flows().stream()
        .filter(flow -> flow.origin() == Flow.Origin.DECLARED)
        .count();
  }
}
