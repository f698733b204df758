package org.limen.threshold.infection;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.limen.model.Model;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Term;
import org.limen.model.expr.Terms;
import org.limen.model.structure.Counting;
import org.limen.model.structure.Flow;
import org.limen.model.structure.Structure;

/** Classes the gains that a model's own flows account for: such a model leaves no doubt. */
final class DeclaredFlows {
  private DeclaredFlows() {}

  /** A gain is a transition if its flow takes from an infected compartment, and otherwise new. */
  static void mark(Model model, List<Row> rows, TermReader reader) {
    if (model.counting().equals(Counting.NONE)) {
      return;
    }
    Map<Integer, Row> byState = rows.stream().collect(Collectors.toMap(Row::state, row -> row));
    for (Flow flow : Structure.of(model).flows()) {
      int[] sources = flow.sources().filter(byState::containsKey).toArray();
      // A fixed stay ends with the delayed gain itself, which must be scaled with that gain.
      if (flow.origin() != Flow.Origin.DECLARED
          || !Arrays.stream(sources)
              .allMatch(state -> reader.isCarriedBy(Term.of(flow.rate()), state))) {
        continue;
      }
      for (Flow.Change change : flow.changes()) {
        if (change.amount() > 0 && byState.containsKey(change.state())) {
          mark(
              byState.get(change.state()),
              Algebra.multiply(Algebra.constant(change.amount()), flow.rate()),
              sources.length > 0 ? Entry.Role.TRANSITION : Entry.Role.NEW_INFECTION);
        }
      }
    }
  }

  private static void mark(Row row, Expr gain, Entry.Role role) {
    for (Expr part : Terms.summands(gain)) {
      Term term = Term.of(part);
      row.entries().stream()
          .filter(entry -> entry.role == Entry.Role.UNDECIDED)
          .mapToInt(entry -> entry.summand)
          .filter(summand -> Term.of(row.summands().get(summand)).equals(term))
          .findFirst()
          .ifPresent(
              summand ->
                  row.entries().stream()
                      .filter(
                          entry -> entry.summand == summand && entry.role == Entry.Role.UNDECIDED)
                      .forEach(entry -> entry.role = role));
    }
  }
}
