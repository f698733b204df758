package org.limen.threshold.infection;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.limen.model.Model;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Term;
import org.limen.model.expr.Terms;

/** Classes the terms of the infected compartments' differential equations. */
final class EquationRows {
  private final Model model;
  private final List<Integer> infected;
  private final TermReader reader;

  /** The states that lose at each rate. */
  private Map<Map<Expr, Integer>, Set<Integer>> losers;

  private EquationRows(Model model, List<Integer> infected, TermReader reader) {
    this.model = model;
    this.infected = infected;
    this.reader = reader;
  }

  static List<Row> classify(Model model, List<Integer> infected, TermReader reader) {
    return new EquationRows(model, infected, reader).classify();
  }

  private List<Row> classify() {
    Transfers transfers = new Transfers(reader, this::looksLikeDeath);
    List<Row> rows = new ArrayList<>();
    for (int state : infected) {
      Row row = row(state);
      rows.add(row);
      for (Entry entry : row.entries()) {
        if (isOwnLoss(entry) && !endsFixedStay(entry, row)) {
          entry.role = Entry.Role.TRANSITION;
          transfers.addLoss(state, entry.term);
        }
      }
    }
    DeclaredFlows.mark(model, rows, reader);
    transfers.mark(rows.stream().flatMap(row -> row.entries().stream()).toList());
    rows.forEach(Row::finish);
    return rows;
  }

  private Row row(int state) {
    Expr rate = model.states().get(state).rate();
    Row row = Row.of(state, rate, reader, reader::terms);
    if (row.entries().stream().anyMatch(this::isOwnLoss)) {
      return row;
    }
    // The loss may hide in a bracket that looked like a mere factor, as in k*(beta*S - gamma)*I.
    Row opened =
        Row.of(
            state,
            rate,
            reader,
            summand -> Terms.of(summand, (bracket, rest) -> Terms.isSum(bracket)));
    List<Entry> losses = opened.entries().stream().filter(this::isOwnLoss).toList();
    boolean lostInPulses =
        model.pulses().stream()
            .flatMap(pulse -> pulse.assignments().stream())
            .anyMatch(each -> each.state() == state);
    if (losses.isEmpty() || lostInPulses) {
      return row;
    }
    opened.entries().stream().filter(entry -> entry.gain).forEach(entry -> entry.doubtful = true);
    return opened;
  }

  private boolean isOwnLoss(Entry entry) {
    return !entry.gain && reader.isCarriedBy(entry.term, entry.state);
  }

  /**
   * Whether the term takes out those who entered a fixed time ago. It is then the gain itself,
   * delayed, and must be scaled with it.
   */
  private static boolean endsFixedStay(Entry loss, Row row) {
    if (!Exprs.contains(loss.term.toExpr(), Expr.Delayed.class::isInstance)) {
      return false;
    }
    Term states = loss.plain.keeping(Exprs::readsState);
    return row.entries().stream()
        .filter(
            entry ->
                entry.gain
                    && entry.plain.keeping(Exprs::readsState).factors().equals(states.factors()))
        .anyMatch(
            gain -> states.factors().size() > 1 || loss.plain.multipleOf(gain.plain).isPresent());
  }

  /** A rate at which the receiver and an uninfected compartment both lose is a death rate. */
  private boolean looksLikeDeath(int receiver, Term loss) {
    if (losers == null) {
      losers = new HashMap<>();
      for (int state = 0; state < model.states().size(); state++) {
        Term own = Term.of(model.stateReference(state));
        for (Term term : reader.terms(model.states().get(state).rate())) {
          if (term.coefficient() < 0) {
            losers
                .computeIfAbsent(reader.plain(term).over(own).factors(), key -> new HashSet<>())
                .add(state);
          }
        }
      }
    }
    Set<Integer> alike =
        losers.getOrDefault(loss.keeping(factor -> !Exprs.readsState(factor)).factors(), Set.of());
    return alike.contains(receiver)
        && alike.stream().anyMatch(state -> Collections.binarySearch(infected, state) < 0);
  }
}
