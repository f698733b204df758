package org.limen.ensemble.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Substitution;
import org.limen.solver.derivative.Differential;

/** Output formulas as arithmetic on the answers of their outermost queries. Safe to share. */
public final class Composition {
  private final List<Expr.Query> queries = new ArrayList<>();
  private final Differential arithmetic;
  private final int varied;

  /** The derivatives of a weighted sum of the formulas. */
  public record Slopes(double[] byAnswer, double[] byParameter) {}

  /** Formulas that are to be differentiated by the parameters at these positions. */
  public Composition(List<Expr> formulas, int[] varied) {
    Map<Expr, Expr> done = new HashMap<>();
    Substitution answering =
        Substitution.exact(
            part -> {
              if (!(part instanceof Expr.Query query)) {
                return part;
              }
              queries.add(query);
              return new Expr.StateVar(queries.size() - 1, query.name());
            });
    List<Expr> filled =
        formulas.stream().map(formula -> Outputs.atEnd(formula, done)).map(answering).toList();
    arithmetic =
        new Differential(filled, new Differential.Variables(queries.size(), List.of(), varied));
    this.varied = varied.length;
  }

  /** Each outermost query once. A state outside any query counts as its final value. */
  public List<Expr.Query> queries() {
    return List.copyOf(queries);
  }

  public double[] values(double[] answers, double[] parameters) {
    return arithmetic.values(0, answers, parameters);
  }

  public Slopes pull(double[] answers, double[] parameters, double[] weights) {
    double[] all = arithmetic.pull(0, answers, parameters, weights);
    return new Slopes(
        Arrays.copyOf(all, queries.size()),
        Arrays.copyOfRange(all, queries.size(), queries.size() + varied));
  }
}
