package org.limen.model.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.limen.model.text.Statement.Party;
import org.limen.model.text.StatementParser.Parsed;

/** Gives each state of the flows the equation that they add up to. */
final class FlowEquations {
  private FlowEquations() {}

  /**
   * The same statements, with each new equation before the first flow or start value that names its
   * state.
   */
  static Parsed addTo(Parsed parsed, Problems problems) {
    Map<String, List<Syntax.Link>> terms = new HashMap<>();
    for (Statement.Flow flow : parsed.all(Statement.Flow.class)) {
      Map<String, Integer> changes = changes(flow);
      changes.forEach(
          (state, amount) ->
              terms.computeIfAbsent(state, key -> new ArrayList<>()).add(term(amount, flow)));
      if (changes.isEmpty()) {
        problems.error(
            flow.head(), "This flow changes nothing.", "Make its two sides differ, or remove it.");
      }
    }
    Map<String, Token> written = new HashMap<>();
    parsed.all(Statement.Equation.class).forEach(own -> written.put(own.name().text(), own.name()));
    Set<String> defined = new HashSet<>();
    List<Statement> statements = new ArrayList<>();
    for (Statement statement : parsed.statements()) {
      // The members of an indexed name stand together, wherever one of them gets its start.
      boolean placesItsState =
          statement instanceof Statement.Start start
              && terms.containsKey(start.state().text())
              && start.state().text().indexOf('[') < 0;
      if (placesItsState
          || statement instanceof Statement.Flow
          || statement instanceof Statement.States) {
        for (Token state : statement.subjects()) {
          if (!written.containsKey(state.text()) && defined.add(state.text())) {
            Syntax sum =
                FormulaExpander.joined(terms.getOrDefault(state.text(), List.of()), state.span());
            statements.add(new Statement.Equation(state, sum, ""));
          } else if (written.containsKey(state.text())
              && statement instanceof Statement.Flow flow) {
            refuseBoth(state, written.get(state.text()), flow, problems);
          }
        }
      }
      statements.add(statement);
    }
    return parsed.with(statements);
  }

  /** A state's equation as its flows make it up, in the words of the text. */
  static String text(Token state, Parsed parsed, SourceText text) {
    StringBuilder sum = new StringBuilder();
    for (Statement.Flow flow : parsed.all(Statement.Flow.class)) {
      int amount = changes(flow).getOrDefault(state.text(), 0);
      if (amount != 0) {
        String rate = text.of(flow.rate().span());
        boolean isSum =
            flow.rate() instanceof Syntax.Chain chain
                && "+-".contains(chain.links().getFirst().operator());
        sum.append(sum.isEmpty() ? (amount > 0 ? "" : "-") : (amount > 0 ? " + " : " - "))
            .append(Math.abs(amount) == 1 ? "" : Math.abs(amount) + "*")
            .append(isSum ? "(" + rate + ")" : rate);
      }
    }
    return sum.isEmpty() ? "0" : sum.toString();
  }

  /** What one event adds to each state that it changes. */
  static Map<String, Integer> changes(Statement.Flow flow) {
    Map<String, Integer> changes = new LinkedHashMap<>();
    for (Party party : flow.from()) {
      changes.merge(party.state().text(), -party.amount(), Integer::sum);
    }
    for (Party party : flow.to()) {
      changes.merge(party.state().text(), party.amount(), Integer::sum);
    }
    changes.values().removeIf(amount -> amount == 0);
    return changes;
  }

  /** An event may need a state that has an equation, as long as it leaves it as it is. */
  private static void refuseBoth(
      Token state, Token equation, Statement.Flow flow, Problems problems) {
    if (changes(flow).containsKey(state.text())) {
      problems.error(
          state.span(),
          state.describe()
              + " has an equation on line "
              + problems.text().line(equation.span().start())
              + ", so no flow can change it.",
          "A state has flows or an equation. Write that equation's terms as flows.");
    }
  }

  private static Syntax.Link term(int amount, Statement.Flow flow) {
    Syntax rate = flow.rate();
    Syntax size =
        Math.abs(amount) == 1
            ? rate
            : new Syntax.Chain(
                new Syntax.Literal(Math.abs(amount), rate.span()),
                List.of(new Syntax.Link("*", rate)));
    return new Syntax.Link(amount > 0 ? "+" : "-", size);
  }
}
