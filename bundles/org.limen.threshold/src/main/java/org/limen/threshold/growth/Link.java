package org.limen.threshold.growth;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.limen.dynamics.linear.SparseMatrix;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Term;
import org.limen.model.expr.Terms;

/**
 * One entry of the linearised infection: what a compartment gains for each individual in another.
 * Rows and columns are positions among the linearised states.
 *
 * @param pulse the position of its pulse, or none for the equations
 * @param read the state of the column, now or delayed, as the linear model reads it
 * @param coefficient a formula of the disease-free states
 */
record Link(OptionalInt pulse, int row, int column, Expr read, Expr coefficient, boolean isNew) {
  boolean isDelayed() {
    return read instanceof Expr.Delayed;
  }

  /** Whether it is the rate at which a compartment is left, which alone may be negative. */
  boolean isOwnChange() {
    return pulse.isEmpty() && row == column && !isDelayed() && !isNew;
  }

  /** The formula of the new ones among them, or of the others. */
  static Expr sum(List<Link> links, boolean isNew) {
    return Algebra.sum(
        links.stream()
            .filter(link -> link.isNew == isNew)
            .map(link -> Algebra.multiply(link.coefficient, link.read))
            .toList());
  }

  /** Above zero where the column feeds the row. */
  static SparseMatrix graph(int size, List<Link> links) {
    return SparseMatrix.of(
        size, entries -> links.forEach(link -> entries.accept(link.row, link.column, 1)));
  }

  /** Reads the links off formulas that are linear in the states from an offset on. */
  static final class Reader {
    private final int offset;
    private final Map<Expr, Map<Expr, Expr>> known = new HashMap<>();

    Reader(int offset) {
      this.offset = offset;
    }

    List<Link> read(OptionalInt pulse, int row, Expr formula, boolean isNew) {
      return coefficients(formula).entrySet().stream()
          .filter(each -> !Algebra.isZero(each.getValue()))
          .map(
              each ->
                  new Link(
                      pulse,
                      row,
                      Exprs.stateRead(each.getKey()) - offset,
                      each.getKey(),
                      each.getValue(),
                      isNew))
          .toList();
    }

    private Map<Expr, Expr> coefficients(Expr formula) {
      Map<Expr, Expr> found = known.get(formula);
      if (found == null) {
        found =
            switch (Term.meaning(formula)) {
              case Apply call -> Terms.isSum(call) ? ofSum(call) : ofCall(call);
              case Expr leaf -> Exprs.stateRead(leaf) >= offset ? Map.of(leaf, Expr.ONE) : Map.of();
            };
        known.put(formula, found);
      }
      return found;
    }

    private Map<Expr, Expr> ofSum(Apply sum) {
      Map<Expr, Expr> all = new LinkedHashMap<>();
      for (Expr summand : Terms.summands(sum)) {
        coefficients(summand).forEach((read, part) -> all.merge(read, part, Algebra::add));
      }
      return all;
    }

    private Map<Expr, Expr> ofCall(Apply call) {
      Map<Expr, Expr> all = new LinkedHashMap<>();
      call.children().forEach(child -> all.putAll(coefficients(child)));
      all.replaceAll(
          (read, any) ->
              Algebra.apply(
                  call.op(),
                  call.children().stream()
                      .map(
                          child ->
                              coefficients(child).isEmpty()
                                  ? child
                                  : coefficients(child).getOrDefault(read, Expr.ZERO))
                      .toList()));
      return all;
    }
  }
}
