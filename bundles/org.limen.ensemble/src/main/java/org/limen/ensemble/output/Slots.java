package org.limen.ensemble.output;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.limen.model.Model;
import org.limen.model.ModelBuilder;
import org.limen.model.Parameter;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Substitution;

/** The queries of some formulas, each with a slot after the model's parameters for its answer. */
final class Slots {
  private static final int LONGEST_NAME = 60;

  private final Model model;
  private final List<Slot> all = new ArrayList<>();
  private final Map<Expr, Slot> byQuery = new HashMap<>();
  private final Substitution filling =
      Substitution.exact(part -> part instanceof Expr.Query ? byQuery.get(part).answer() : part);

  /**
   * One query.
   *
   * @param answer the parameter that stands for it
   * @param arguments with the answers of inner queries in place
   * @param needs those inner queries
   * @param depth 0 if there are none, else one more than the deepest
   */
  record Slot(
      QueryKind kind, Expr.Param answer, List<Expr> arguments, List<Slot> needs, int depth) {
    int index() {
      return answer.index();
    }

    Expr argument() {
      return arguments.getFirst();
    }

    // The index alone tells slots apart, and spares a walk through all that they need.
    @Override
    public boolean equals(Object other) {
      return other instanceof Slot slot && slot.index() == index();
    }

    @Override
    public int hashCode() {
      return index();
    }
  }

  Slots(Model model, List<Expr> formulas) {
    this.model = model;
    for (Expr.Query query : Exprs.find(formulas, Expr.Query.class)) {
      List<Expr> arguments = query.arguments().stream().map(filling).toList();
      List<Slot> needs = read(arguments);
      int depth = needs.stream().mapToInt(slot -> slot.depth() + 1).max().orElse(0);
      Expr.Param answer = new Expr.Param(width(), ExprPrinter.brief(query, LONGEST_NAME));
      Slot slot = new Slot(QueryKind.of(query), answer, arguments, needs, depth);
      all.add(slot);
      byQuery.put(query, slot);
    }
  }

  /** Inner queries come before those that need them. */
  List<Slot> all() {
    return all;
  }

  /** The number of parameters and slots. */
  int width() {
    return model.parameters().size() + all.size();
  }

  /** A formula with each query replaced by its slot. */
  Expr fill(Expr formula) {
    return filling.apply(formula);
  }

  /** The slots that filled formulas read. */
  List<Slot> read(List<Expr> filled) {
    int first = model.parameters().size();
    return Exprs.find(filled, Expr.Param.class).stream()
        .filter(parameter -> parameter.index() >= first)
        .map(parameter -> all.get(parameter.index() - first))
        .toList();
  }

  /** The model with the slots as parameters, to add states and pulses that read them. */
  ModelBuilder extendedModel() {
    ModelBuilder builder = model.toBuilder();
    all.forEach(slot -> builder.addParameter(Parameter.of(slot.answer().name(), 0)));
    return builder;
  }
}
