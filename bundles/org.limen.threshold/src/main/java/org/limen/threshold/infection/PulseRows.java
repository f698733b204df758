package org.limen.threshold.infection;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.limen.model.Model;
import org.limen.model.Pulse;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Term;
import org.limen.model.expr.Terms;

/** Classes the terms that one pulse assigns to infected compartments. */
final class PulseRows {
  private PulseRows() {}

  static List<Row> classify(Model model, Pulse pulse, List<Integer> infected, Probe probe) {
    Transfers transfers = new Transfers(probe, (receiver, loss) -> false);
    List<Row> rows = new ArrayList<>();
    for (Pulse.Assignment assignment : pulse.assignments()) {
      if (infected.contains(assignment.state())) {
        Row row = Row.of(assignment.state(), assignment.value(), probe, probe::terms);
        markSurvivors(row, Term.of(model.stateReference(row.state())), probe, transfers);
        rows.add(row);
      }
    }
    transfers.mark(rows.stream().flatMap(row -> row.entries().stream()).toList());
    rows.forEach(Row::finish);
    return rows;
  }

  /** Finds the term for those who stay, and offers those who leave as losses. */
  private static void markSurvivors(Row row, Term before, Probe probe, Transfers transfers) {
    List<Entry> own =
        row.entries().stream().filter(entry -> probe.isCarriedBy(entry.term, row.state())).toList();
    for (Entry entry : own) {
      if (!entry.gain) {
        entry.role = Entry.Role.TRANSITION;
        transfers.addLoss(row.state(), entry.term);
      }
    }
    List<Entry> candidates =
        own.stream()
            .filter(entry -> entry.gain && entry.term.multipleOf(before).isPresent())
            .toList();
    Optional<Entry> staying =
        candidates.stream().min(Comparator.comparingInt(entry -> unlikeSurvival(entry, before)));
    if (staying.isEmpty()) {
      // As in I = min(I, cap), or I = 0.
      own.stream()
          .filter(entry -> entry.gain)
          .limit(1)
          .forEach(entry -> entry.role = Entry.Role.TRANSITION);
      transfers.addLoss(row.state(), before);
      return;
    }
    Entry survivors = staying.get();
    survivors.role = Entry.Role.TRANSITION;
    Term share = survivors.term.over(before);
    if (!share.readsState() && probe.defaultValue(share) > 1) {
      // More than all cannot survive: the excess in I = 1.8*I is born.
      Term born =
          Term.of(Algebra.multiply(Algebra.subtract(share.toExpr(), Expr.ONE), before.toExpr()));
      Entry all = new Entry(row.state(), survivors.summand, before, probe);
      all.role = Entry.Role.TRANSITION;
      int position = row.entries().indexOf(survivors);
      row.entries().set(position, all);
      row.entries().add(position + 1, new Entry(row.state(), survivors.summand, born, probe));
    } else if (!share.equals(Term.ONE)) {
      offerLeavers(row.state(), share, before, probe, transfers);
    }
  }

  private static int unlikeSurvival(Entry entry, Term before) {
    Term share = entry.term.over(before);
    boolean oneLess =
        share.factors().keySet().stream()
            .allMatch(factor -> Terms.partsOf(factor).contains(Term.ONE));
    return share.equals(Term.ONE)
        ? 0
        : (share.readsState() ? 1000 : 0) + (oneLess ? 0 : 100) + share.factors().size() + 1;
  }

  /** With a share q staying, (1 - q) leave; with (1 - p) staying, p leave. */
  private static void offerLeavers(
      int state, Term share, Term before, Probe probe, Transfers transfers) {
    Expr leaving = Algebra.subtract(Expr.ONE, share.toExpr());
    transfers.addLoss(state, Term.of(leaving).times(before));
    for (Term part : Terms.of(share.toExpr(), (bracket, rest) -> Terms.isSum(bracket))) {
      if (part.coefficient() < 0) {
        transfers.register(state, probe.plain(part.times(before)).magnitude());
      }
    }
  }
}
