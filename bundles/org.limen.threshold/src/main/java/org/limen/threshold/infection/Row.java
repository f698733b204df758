package org.limen.threshold.infection;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Term;
import org.limen.model.expr.Terms;

/** The right-hand side of one infected compartment's equation or assignment, term by term. */
record Row(int state, Expr whole, List<Expr> summands, List<Entry> entries) {
  static Row of(int state, Expr whole, TermReader reader, Function<Expr, List<Term>> splitter) {
    List<Expr> summands = Terms.summands(whole);
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < summands.size(); i++) {
      for (Term term : splitter.apply(summands.get(i))) {
        entries.add(new Entry(state, i, term, reader));
      }
    }
    return new Row(state, whole, summands, entries);
  }

  /**
   * Settles what no transfer explains. A gain is new infection. A negative term that is no loss of
   * this compartment corrects the gains beside it, and goes where they go.
   */
  void finish() {
    boolean anyNew =
        entries.stream().anyMatch(entry -> entry.gain && entry.role != Entry.Role.TRANSITION);
    for (Entry entry : entries) {
      if (entry.role == Entry.Role.UNDECIDED) {
        entry.role = anyNew ? Entry.Role.NEW_INFECTION : Entry.Role.TRANSITION;
      }
    }
  }

  /** The sum of the chosen terms, in the user's own words where a whole summand is chosen. */
  Expr sum(Predicate<Entry> chosen) {
    List<Expr> parts = new ArrayList<>();
    int from = 0;
    while (from < entries.size()) {
      int summand = entries.get(from).summand;
      int to = from;
      while (to < entries.size() && entries.get(to).summand == summand) {
        to++;
      }
      List<Entry> group = entries.subList(from, to);
      if (group.stream().allMatch(chosen)) {
        parts.add(summands.get(summand));
      } else {
        group.stream().filter(chosen).forEach(entry -> parts.add(entry.term.toExpr()));
      }
      from = to;
    }
    return Algebra.sum(parts);
  }
}
