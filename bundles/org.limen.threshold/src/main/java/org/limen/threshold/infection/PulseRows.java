package org.limen.threshold.infection;

import java.util.ArrayList;
import java.util.Collections;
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

  static List<Row> classify(Model model, Pulse pulse, List<Integer> infected, TermReader reader) {
    Transfers transfers = new Transfers(reader, (receiver, loss) -> false);
    List<Row> rows = new ArrayList<>();
    for (Pulse.Assignment assignment : pulse.assignments()) {
      if (Collections.binarySearch(infected, assignment.state()) >= 0) {
        Row row = Row.of(assignment.state(), assignment.value(), reader, reader::terms);
        markSurvivors(row, Term.of(model.stateReference(row.state())), reader, transfers);
        rows.add(row);
      }
    }
    transfers.mark(rows.stream().flatMap(row -> row.entries().stream()).toList());
    rows.forEach(Row::finish);
    return rows;
  }

  /** Finds the term for those who stay, and offers those who leave as losses. */
  private static void markSurvivors(Row row, Term before, TermReader reader, Transfers transfers) {
    List<Entry> own =
        row.entries().stream()
            .filter(entry -> reader.isCarriedBy(entry.term, row.state()))
            .toList();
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
    if (!share.readsState() && reader.rate(share) > 1) {
      // More than all cannot survive: the excess in I = 1.8*I is born.
      Term born =
          Term.of(Algebra.multiply(Algebra.subtract(share.toExpr(), Expr.ONE), before.toExpr()));
      Entry all = new Entry(row.state(), survivors.summand, before, reader);
      all.role = Entry.Role.TRANSITION;
      int position = row.entries().indexOf(survivors);
      row.entries().set(position, all);
      row.entries().add(position + 1, new Entry(row.state(), survivors.summand, born, reader));
    } else if (!share.equals(Term.ONE)) {
      offerLeavers(row.state(), share, before, reader, transfers);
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
      int state, Term share, Term before, TermReader reader, Transfers transfers) {
    Expr leaving = Algebra.subtract(Expr.ONE, share.toExpr());
    transfers.addLoss(state, Term.of(leaving).times(before));
    for (Term part : Terms.of(share.toExpr(), (bracket, rest) -> Terms.isSum(bracket))) {
      if (part.coefficient() < 0) {
        transfers.register(state, reader.plain(part.times(before)).magnitude());
      }
    }
  }
}
