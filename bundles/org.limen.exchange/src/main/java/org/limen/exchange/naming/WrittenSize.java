package org.limen.exchange.naming;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Named;

/** A part that has no name is written out wherever it is used, which can multiply without bound. */
public final class WrittenSize {

  private static final double MOST_OPERATIONS = 1e6;

  private WrittenSize() {}

  /** Refuses a model whose formulas are too long to write. */
  public static void check(Model model) {
    List<Expr> formulas = new ArrayList<>(model.dynamics());
    model.formulas().forEach(formula -> formulas.add(formula.body()));
    model.parameters().forEach(parameter -> formulas.add(parameter.value()));
    model
        .states()
        .forEach(
            state ->
                formulas.addAll(
                    List.of(
                        state.start(),
                        state.history().orElse(Expr.ZERO),
                        state.newInfection().orElse(Expr.ZERO))));
    check(formulas);
  }

  /** Refuses formulas that are too long to write. */
  public static void check(List<Expr> formulas) {
    if (of(formulas) > MOST_OPERATIONS) {
      throw new InputException(
          "With its functions and delays written out, the model has over a million operations. Name its repeated parts as formulas.");
    }
  }

  /** The number of names, numbers and operations that it takes to write the formulas. */
  public static double of(List<Expr> formulas) {
    Map<Expr, Double> sizes = new HashMap<>();
    for (Expr part : Exprs.parts(formulas)) {
      boolean byName = part instanceof Named named && !named.name().endsWith(")");
      sizes.put(part, 1 + (byName ? 0 : part.children().stream().mapToDouble(sizes::get).sum()));
    }
    return formulas.stream().mapToDouble(sizes::get).sum();
  }
}
