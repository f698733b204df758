package org.limen.model.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.limen.model.State;
import org.limen.model.expr.Expr;
import org.limen.model.structure.Counting;
import org.limen.model.structure.Flow;
import org.limen.model.text.StatementParser.Parsed;

/** Resolves the flows, and the {@code continuous} and {@code population} lines. */
final class FlowAssembler {
  private static final String STATES_ONLY = "List states, which have an equation or flows.";

  private final Parsed parsed;
  private final Declarations declarations;
  private final Problems problems;

  FlowAssembler(Parsed parsed, Declarations declarations, Problems problems) {
    this.parsed = parsed;
    this.declarations = declarations;
    this.problems = problems;
  }

  Counting assemble(List<State> states) {
    Set<String> continuous = new HashSet<>();
    for (Statement.Listing listing : parsed.all(Statement.Listing.class)) {
      if (listing.word().isWord("continuous")) {
        listing.names().stream()
            .filter(name -> declarations.state(name, STATES_ONLY).isPresent())
            .forEach(name -> continuous.add(name.text()));
      }
    }
    List<Flow> flows = parsed.all(Statement.Flow.class).stream().map(this::flow).toList();
    return new Counting(flows, states, continuous, populations(continuous));
  }

  private Flow flow(Statement.Flow flow) {
    Map<String, Integer> needs = new LinkedHashMap<>();
    flow.from().forEach(party -> needs.merge(party.state().text(), party.amount(), Integer::sum));
    List<Flow.Change> changes = byPosition(FlowEquations.changes(flow));
    changes.sort((a, b) -> Boolean.compare(a.amount() > 0, b.amount() > 0));
    return new Flow(
        declarations.resolver().resolve(flow.rate()),
        changes,
        Flow.Origin.DECLARED,
        byPosition(needs));
  }

  private List<Flow.Change> byPosition(Map<String, Integer> amounts) {
    List<Flow.Change> changes = new ArrayList<>();
    amounts.forEach(
        (name, amount) -> {
          if (declarations.value(name).orElse(null) instanceof Expr.StateVar state) {
            changes.add(new Flow.Change(state.index(), amount));
          }
        });
    return changes;
  }

  private Map<String, Expr> populations(Set<String> continuous) {
    Map<String, Expr> sizes = new HashMap<>();
    for (Statement.Population population : parsed.all(Statement.Population.class)) {
      Expr size = declarations.resolver().resolveFixed(population.size(), "A population", false);
      for (Token name : population.states()) {
        if (declarations.state(name, STATES_ONLY).isEmpty()) {
          continue;
        }
        if (continuous.contains(name.text())) {
          problems.error(
              name.span(),
              name.describe() + " is continuous, so it is no share of individuals.",
              "Remove it from one of the two lines.");
        } else if (sizes.put(name.text(), size) != null) {
          problems.error(
              name.span(),
              name.describe() + " is already a share of a population.",
              "List each state once.");
        }
      }
    }
    return sizes;
  }
}
