package org.limen.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Named;
import org.limen.model.expr.Term;
import org.limen.model.expr.Terms;

/** Reads the arrows of a compartment diagram from a model's equations. */
public final class Flows {
  private Flows() {}

  /**
   * One arrow. It has no source if it comes from outside, and no target if it leaves the system.
   *
   * @param rate the amount that flows in a unit of time
   */
  public record Flow(OptionalInt from, OptionalInt to, Expr rate) {}

  private record Change(int state, Term size, Expr written) {}

  /** A gain that is another state's loss, or a share of it, is an arrow between the two. */
  public static List<Flow> of(Model model) {
    Map<Term, Expr> names = new HashMap<>();
    model
        .formulas()
        .forEach(formula -> names.putIfAbsent(Term.of(formula.body()), formula.reference()));
    List<Change> gains = new ArrayList<>();
    List<Change> losses = new ArrayList<>();
    for (int state = 0; state < model.states().size(); state++) {
      for (Term term : Terms.of(model.states().get(state).rate(), Flows::opens)) {
        Term size = term.magnitude();
        (term.coefficient() > 0 ? gains : losses)
            .add(
                new Change(state, size, names.containsKey(size) ? names.get(size) : size.toExpr()));
      }
    }
    List<Flow> flows = new ArrayList<>();
    Set<Change> passedOn = new HashSet<>();
    for (Change gain : gains) {
      Optional<Change> source = sourceOf(gain, losses);
      source.ifPresent(passedOn::add);
      OptionalInt from = source.stream().mapToInt(Change::state).findFirst();
      flows.add(new Flow(from, OptionalInt.of(gain.state()), gain.written()));
    }
    losses.stream()
        .filter(loss -> !passedOn.contains(loss))
        .forEach(
            loss ->
                flows.add(
                    new Flow(OptionalInt.of(loss.state()), OptionalInt.empty(), loss.written())));
    return flows;
  }

  private static boolean opens(Expr bracket, Term rest) {
    if (!Terms.isSum(bracket)) {
      return false;
    }
    if (Terms.hasMixedSigns(bracket)) {
      return rest.factors().isEmpty() || Terms.isNetRate(bracket, rest);
    }
    // A total such as N, or a force of infection, stays one label; a sum of rates is several
    // arrows.
    boolean total = bracket instanceof Named && Exprs.readsState(bracket);
    return !total && (rest.factors().size() <= 1 || !Exprs.readsState(bracket));
  }

  private static Optional<Change> sourceOf(Change gain, List<Change> losses) {
    Optional<Change> partial = Optional.empty();
    for (Change loss : losses) {
      Optional<Term> share =
          loss.state() == gain.state() ? Optional.empty() : gain.size().multipleOf(loss.size());
      if (share.isPresent() && share.get().equals(Term.ONE)) {
        return Optional.of(loss);
      }
      if (partial.isEmpty()
          && share.filter(Flows::isShare).isPresent()
          && loss.size().readsState()) {
        partial = Optional.of(loss);
      }
    }
    return partial;
  }

  private static boolean isShare(Term ratio) {
    return ratio.coefficient() <= 1 && !ratio.readsState();
  }
}
